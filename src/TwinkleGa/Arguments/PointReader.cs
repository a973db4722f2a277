namespace TwinkleGa.Arguments;

/// <summary>Reads a point from a dictionary or a result row, live or from Import-Csv.</summary>
internal static class PointReader
{
    private const int MostListed = 20;

    /// <param name="subject">What is being read, for messages: "-InitialGuess".</param>
    public static double[] Read(SearchSpace space, object? source, string subject)
    {
        var fields = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in source is null ? [] : Values.Fields(source))
        {
            fields[name] = value;
        }

        return
        [
            .. space.Variables.SelectMany(variable => fields.TryGetValue(variable.Name, out var value)
                ? ReadVariable(variable, value, subject)
                : throw Fault.Argument("PointIncomplete",
                    $"{subject} has no value for '{variable.Name}'. Give a dictionary or a result row with " +
                    $"{string.Join(", ", space.Variables.Take(MostListed))}; got {Values.Describe(source)}.")),
        ];
    }

    private static IEnumerable<double> ReadVariable(Variable variable, object? value, string subject)
    {
        if (variable.Choice is { } choices)
        {
            return FindChoice(choices, value) is { } position
                ? [position]
                : throw NotAllowed(subject, variable.Name, value, $"one of {string.Join(", ", choices.Select(Values.Describe))}");
        }

        var elements = value is string text ? text.Split(' ', StringSplitOptions.RemoveEmptyEntries) : Values.AsList(value) ?? [value];
        var count = variable.Genes.Length;
        return elements.Length == count
            ? elements.Select((element, index) => ReadNumber(variable, index, element, subject))
            : throw NotAllowed(subject, variable.Name, value, count == 1 ? "one number" : $"{count} numbers");
    }

    private static double ReadNumber(Variable variable, int element, object? value, string subject)
    {
        var (lower, upper) = variable.Bounds(element);
        var gene = variable.Genes[element];
        if (Values.AsExportedNumber(value) is { } number && number >= lower && number <= upper)
        {
            // 0.1 + 0.2 is meant as the step 0.3.
            var nearest = variable.Integer || variable.Step is not null ? gene.Decode(gene.Snap(gene.Encode(number))) : number;
            if (Math.Abs(nearest - number) <= 1e-9 * (variable.Step ?? 1))
            {
                return nearest;
            }
        }

        var steps = variable.Step is { } step ? FormattableString.Invariant($" in steps of {step}") : "";
        throw NotAllowed(subject, variable.Dimension is null ? variable.Name : $"{variable.Name}[{element}]", value,
            FormattableString.Invariant($"a {(variable.Integer ? "whole " : "")}number from {lower} to {upper}{steps}"));
    }

    // The object itself first; then what is left of it after Export-Csv.
    private static int? FindChoice(IReadOnlyList<object?> choices, object? value)
    {
        Func<object?, bool>[] tests =
        [
            choice => Equals(choice, value),
            choice => Values.Text(choice) == Values.Text(value),
            choice => Values.Text(choice).Equals(Values.Text(value), StringComparison.OrdinalIgnoreCase),
            choice => Values.AsNumber(choice) is { } number && number == Values.AsExportedNumber(value),
        ];
        var indexes = Enumerable.Range(0, choices.Count);
        return tests.SelectMany(test => indexes.Where(index => test(choices[index]))).Cast<int?>().FirstOrDefault();
    }

    private static FaultException NotAllowed(string subject, string name, object? value, string allowed) =>
        Fault.Argument("PointOutOfRange", $"{subject} has {name} = {Values.Describe(value)}; it must be {allowed}.");
}
