using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Reports.Drawing;

namespace TwinkleGa.Reports.Charts;

/// <summary>A number or a choice that can lie along an axis: a variable, or an element of a vector.</summary>
/// <param name="Coordinate">Its place in a point.</param>
internal sealed record VariableAxis(Variable Variable, int Element, int Coordinate)
{
    /// <summary>A search tries values of any size where there is no range, so the axis leaves out the furthest of them.</summary>
    private const double FarShare = 0.1;

    public string Title => Variable.Dimension is null ? Variable.Name : Invariant.Text($"{Variable.Name}[{Element}]");

    /// <summary>All that are not fixed. An order or a subset has none.</summary>
    public static IEnumerable<VariableAxis> Of(SearchSpace space) => space.Variables
        .SelectMany((variable, index) => variable.Domain is NumberDomain or ChoiceDomain
            ? variable.Genes.Select((_, element) => new VariableAxis(variable, element, space.Offset(index) + element))
            : [])
        .Where(axis => space.Genes[axis.Coordinate].Levels > 1);

    /// <param name="best">The point that the axis must hold.</param>
    /// <param name="others">They give an axis to a variable without a range.</param>
    public Scale Across(double[] best, IEnumerable<double[]> others) => ToScale(best, others, mostLabels: 4, longestLabel: 8);

    /// <inheritdoc cref="Across"/>
    public Scale Up(double[] best, IEnumerable<double[]> others) => ToScale(best, others, mostLabels: 12, longestLabel: 16);

    private Scale ToScale(double[] best, IEnumerable<double[]> others, int mostLabels, int longestLabel)
    {
        if (Variable.Domain is ChoiceDomain choice)
        {
            return Scale.Names(Title, [.. choice.Items.Labels.Select(label => Wording.Elide(label, longestLabel))], mostLabels);
        }

        if (Variable.Scale.Unbounded)
        {
            var centre = best[Coordinate];
            var distances = others.Select(point => Math.Abs(point[Coordinate] - centre)).Order().DefaultIfEmpty().ToList();
            var size = Math.Max(Math.Abs(centre), 1);
            var reach = Math.Clamp(distances[(int)((1 - FarShare) * (distances.Count - 1))], Math.Abs(centre) / 2, 2 * size);
            return Scale.Linear(Title, centre - reach, centre + reach);
        }

        // A discrete value is a cell, so the outer ones need their other halves.
        var (lower, upper) = Variable.Bounds(Element);
        var half = (Variable.Step ?? (Variable.Integer ? 1 : 0)) / 2;
        return Variable.LogScale
            ? Scale.Log(Title, lower, upper)
            : Scale.Linear(Title, lower - half, upper + half, finestStep: Variable.Integer ? 1 : 0);
    }
}
