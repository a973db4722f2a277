using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>The points in rows. One that cannot be read is left out: it is only a dot on a chart.</summary>
internal static class RowPoints
{
    public static List<double[]> Of(IEnumerable<object?> rows, SearchSpace space) =>
        [.. rows.Select(row => Read(row, space)).OfType<double[]>()];

    public static List<double[]> PopulationOf(PSObject row, SearchSpace space)
    {
        if (RowOrigin.Of<GenerationReport>(row)?.Population is { } individuals)
        {
            return [.. individuals.Select(individual => individual.Point)];
        }

        var cell = Values.Unwrap(row.Properties["Population"]?.Value);
        return cell is string text ? Of(text.Split("; ").Select(ReadFields), space) : Of(Values.AsList(cell) ?? [], space);
    }

    /// <summary>Undoes <see cref="PopulationRows.ToString"/>.</summary>
    private static Dictionary<string, string> ReadFields(string individual) => individual.Split(", ")
        .Select(field => field.Split(" = ", 2))
        .DistinctBy(pair => pair[0])
        .ToDictionary(pair => pair[0], pair => pair[^1]);

    public static double[]? Read(object? row, SearchSpace space) => Fault.OrElse(() => PointReader.Read(space, row, "A row"));
}
