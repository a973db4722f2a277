using System.Collections;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Arguments;

/// <summary>Reads a point from a dictionary or a result row, live or from Import-Csv.</summary>
/// <param name="subject">What is being read, for messages: "-InitialGuess".</param>
internal sealed class PointReader(string subject, string faultId = "PointOutOfRange") : IValueReader
{
    private const int MostListed = 20;

    public static double[] Read(SearchSpace space, object? source, string subject)
    {
        var fields = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in source is null ? [] : Values.Fields(source))
        {
            fields[name] = value;
        }

        // What names no variable at all is a mistake, and no wish for the defaults.
        var isPoint = Values.Unwrap(source) is IDictionary { Count: 0 } || space.Variables.Any(known => fields.ContainsKey(known.Name));
        if (Values.Unwrap(source) is IDictionary)
        {
            RefuseMisspelt(space, fields, subject);
        }

        var reader = new PointReader(subject);
        return space.Assemble(ReadVariable, condition => !IsBlank(fields.GetValueOrDefault(space.Variables[condition.Variable].Name)));

        double[] ReadVariable(int index)
        {
            var variable = space.Variables[index];
            return fields.TryGetValue(variable.Name, out var value) && !LeavesOut(space, index, value)
                ? variable.Domain.Read(variable.Name, value, reader)
                : (isPoint ? variable.DefaultCoordinates : null) ?? throw Fault.Argument("PointIncomplete",
                    $"{subject} has no value for '{variable.Name}'. Give a dictionary or a result row with " +
                    $"{string.Join(", ", space.Variables.Take(MostListed))}; got {Values.Describe(source)}.");
        }
    }

    /// <summary>Whether a cell is empty only because its variable was inactive. For some variables an empty cell is a value.</summary>
    public static bool LeavesOut(SearchSpace space, int index, object? cell) => IsBlank(cell) && space.IsConditional(index)
        && space.Variables[index] is var variable && variable.Subset is null && variable.Choice?.Any(IsBlank) != true;

    private static bool IsBlank(object? value) => Values.Unwrap(value) is null or "";

    /// <summary>One value stands for each element of a vector.</summary>
    public static double[] ReadDefault(string name, Domain domain, object? value)
    {
        var isForEach = domain is { Moves: MoveFamily.Elementwise, Declaration.Dimension: not null }
            && Values.AsList(value) is null && Values.Unwrap(value) is not IDictionary;
        return domain.Read(name, isForEach ? Enumerable.Repeat(value, domain.Genes.Length).ToArray() : value, new PointReader("-Default"));
    }

    public object?[] Split(object? value) =>
        value is string text ? text.Split(' ', StringSplitOptions.RemoveEmptyEntries) : Values.AsList(value) ?? [value];

    public object?[]? Elements(object? value) => Values.AsList(value);

    public (object Key, object? Value)[]? Entries(object? value) => Values.Unwrap(value) switch
    {
        IDictionary table => [.. table.Keys.Cast<object>().Select(key => (key, Values.Unwrap(table[key])))],
        PSObject fields => [.. Values.Fields(fields).Select(field => ((object)field.Key, field.Value))],
        _ => null,
    };

    public double? ToNumber(object? value) => Values.AsExportedNumber(value);

    public IEnumerable<(object? Element, IEnumerable<int> Indexes)> Find(ItemList items, object? value, bool isList) =>
        isList ? ItemReader.Of(items).FindAll(value) : [(value, ItemReader.Of(items).Find(value))];

    public string Describe(object? value) => Values.Describe(value);

    public FaultException Refuse(string name, object? value, string allowed) =>
        Fault.Argument(faultId, $"{subject} has {name} = {Values.Describe(value)}; it must be {allowed}.");

    /// <summary>A default would stand in for a misspelt name in silence.</summary>
    private static void RefuseMisspelt(SearchSpace space, Dictionary<string, object?> fields, string subject)
    {
        var unknown = fields.Keys.Except(space.Variables.Select(variable => variable.Name), fields.Comparer).ToList();
        var defaulted = space.Variables.Where(variable => variable.DefaultCoordinates is not null && !fields.ContainsKey(variable.Name));
        foreach (var absent in defaulted)
        {
            if (unknown.Find(name => Spelling.IsSlipFor(name, absent.Name)) is { } typed)
            {
                throw Fault.Argument("PointIncomplete", $"{subject} has '{typed}', which is no variable. Did you mean '{absent.Name}'?");
            }
        }
    }
}
