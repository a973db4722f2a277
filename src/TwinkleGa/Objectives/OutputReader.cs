using TwinkleGa.Arguments;

namespace TwinkleGa.Objectives;

/// <summary>Reads what an objective output, or what a user submitted, into a trial's values and measurements.</summary>
/// <param name="inputs">The names that a measurement cannot take.</param>
internal sealed class OutputReader(IReadOnlyList<Goal> goals, IReadOnlyList<string> inputs)
{
    public bool TakesANumber { get; } = goals is [{ Name: Goal.DefaultName }];

    private string Wanted => TakesANumber
        ? "It must output one number, or one object with a Value. To optimize other fields, name them with -Goal."
        : $"It must output one object with {string.Join(" and ", goals.Select(goal => goal.Name))}, as -Goal says.";

    public static string Describe(object? output) => output is null ? "no output" : Values.Describe(output);

    public static bool ArePlain(object?[] elements) => Array.TrueForAll(elements, element => element is string or ValueType);

    /// <summary>Null when the output was read; otherwise what is wrong with it, as the end of a sentence about its source.</summary>
    public string? Read(object? output, Trial trial)
    {
        if (TakesANumber && Values.CoerceToNumber(output) is { } number)
        {
            trial.Value = number;
            return null;
        }

        if (Values.AsList(output) is { } outputs)
        {
            return $"gave {outputs.Length} outputs: {Values.Describe(outputs)}. {Wanted} Discard the others with $null = ... or Out-Null.";
        }

        var fields = output is null or string or bool ? [] : Values.FieldsInOrder(output).ToList();
        Span<double> values = stackalloc double[goals.Count];
        for (var index = 0; index < values.Length; index++)
        {
            var name = goals[index].Name;
            var place = fields.FindIndex(field => field.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (place < 0)
            {
                return ReadFailure(output, trial) ? null : $"gave {Describe(output)}{(TakesANumber ? "" : $", with no {name}")}. {Wanted}";
            }

            if (Values.CoerceToNumber(fields[place].Value) is not { } value)
            {
                return $"gave the {name} {Values.Describe(fields[place].Value)}. It must be a number.";
            }

            values[index] = value;
            fields.RemoveAt(place);
        }

        fields.ForEach(field => CheckName(field.Key));
        trial.SetValues(values);
        trial.Measurements = fields.ConvertAll(field => KeyValuePair.Create(field.Key, AsColumn(field.Value)));
        return null;
    }

    public void CheckName(string name)
    {
        ReservedNames.Check(name, "A field of the objective's output");
        if (inputs.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw Fault.Argument("ReservedName",
                $"A field of the objective's output is named '{name}', as a variable is; both become columns, so choose another name.");
        }
    }

    /// <summary>A bare NaN or infinity marks a failure, whatever the goals are.</summary>
    private static bool ReadFailure(object? output, Trial trial)
    {
        trial.Value = double.NaN;
        return Values.CoerceToNumber(output) is { } number && !double.IsFinite(number);
    }

    // An array would show as its type's name in a CSV file, and the script may write to it again.
    public static object? AsColumn(object? field) =>
        Values.AsList(field) is { } elements && ArePlain(elements) ? new VectorValue(elements) : field;
}
