using TwinkleGa.Core.Problems.Domains;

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
        if (variable.Domain is ItemDomain domain)
        {
            return ReadItems(variable.Name, domain, value, subject);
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

    private static double[] ReadItems(string name, ItemDomain domain, object? value, string subject)
    {
        var reader = ItemReader.Of(domain.Items);
        var isTaken = new double[domain.Items.Count];
        List<double> indexes = [];
        foreach (var (element, candidates) in domain.IsVector ? reader.FindAll(value) : [(value, reader.Find(value))])
        {
            var place = domain.IsVector ? $"{name}[{indexes.Count}]" : name;
            var index = candidates.FirstOrDefault(candidate => domain is ChoiceDomain || isTaken[candidate] == 0, -1);
            if (index < 0)
            {
                throw NotAllowed(subject, place, element, candidates.Any() ? "an item that is not listed yet" : OneOf(domain.Items));
            }

            isTaken[index] = 1;
            indexes.Add(index);
        }

        var least = (domain as SubsetDomain)?.Least ?? domain.Genes.Length;
        var most = (domain as SubsetDomain)?.Most ?? domain.Genes.Length;
        if (indexes.Count < least || indexes.Count > most)
        {
            throw NotAllowed(subject, name, value, $"{(least == most ? "" : $"from {least} to ")}{most} items, not {indexes.Count}");
        }

        return domain is SubsetDomain ? isTaken : [.. indexes];
    }

    private static string OneOf(ItemList items)
    {
        var shown = items.Values.Take(MostListed).Select((item, index) => item is string or ValueType or null ? item : items.Labels[index]);
        return $"one of {string.Join(", ", shown.Select(Values.Describe))}{(items.Count > MostListed ? ", ..." : "")}";
    }

    private static FaultException NotAllowed(string subject, string name, object? value, string allowed) =>
        Fault.Argument("PointOutOfRange", $"{subject} has {name} = {Values.Describe(value)}; it must be {allowed}.");
}
