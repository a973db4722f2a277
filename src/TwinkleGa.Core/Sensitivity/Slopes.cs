namespace TwinkleGa.Core.Sensitivity;

/// <summary>
/// How the cost and each gap change with one real variable, for a unit of that variable's own size. The cost comes last.
/// Each slope is estimated twice, to second order: from either side where there is room, and else with two lengths of step.
/// </summary>
/// <param name="Errors">How far the two estimates differ, which is much at a kink or under noise.</param>
/// <param name="Curvature">The second derivative of the cost; 0 where the step was too short to tell.</param>
/// <param name="Side">-1 or 1 for a variable on its lower or upper bound, and 0 between them.</param>
internal sealed record Slopes(double[] Values, double[] Errors, double Curvature, int Side)
{
    /// <summary>A distance this small, as a share of a variable's size, counts as none.</summary>
    public const double Touching = 1e-6;

    /// <summary>A search may leave a variable this far from the bound that holds it.</summary>
    private const double OnBound = 1e-4;

    /// <summary>A precondition may forbid the first; its tolerance leaves room for the last.</summary>
    private static readonly double[] Steps = [1e-4, 1e-6, 1e-8];

    /// <summary>Null where no step can be scored.</summary>
    /// <param name="probes">Gets every point that was tried.</param>
    public static Slopes? Along(VariableElement element, double[] point, Prober prober, List<Probe> probes)
    {
        var range = element.Range!;
        var value = point[element.Coordinate];
        var size = Math.Max(Math.Abs(value), range.Scale.LogScale ? 0 : Math.Min(0.01 * (range.Upper - range.Lower), 1));
        size = Math.Min(size, range.Upper - range.Lower);
        var side = value - range.Lower <= OnBound * size ? -1 : range.Upper - value <= OnBound * size ? 1 : 0;
        var centre = Outputs(prober.Centre);
        var known = new Dictionary<double, double[]?>();
        foreach (var step in Steps)
        {
            var (up, down) = (Estimate(step), Estimate(-step));
            var first = up ?? down;
            var near = up is null ? -step : step;
            if (first is not null && ((up is null ? null : down) ?? Estimate(2 * near)) is { } second)
            {
                var curvature = step == Steps[0] ? (At(2 * near)![^1] - 2 * At(near)![^1] + centre[^1]) / (step * step) : 0;
                return new(first, [.. first.Zip(second, (one, other) => Math.Abs(one - other))], curvature, side);
            }
        }

        return null;

        double[]? Estimate(double step) => At(step) is { } near && At(2 * step) is { } far
            ? [.. centre.Select((own, output) => (4 * (near[output] - own) - (far[output] - own)) / (2 * step))]
            : null;

        double[]? At(double step)
        {
            if (!known.TryGetValue(step, out var outputs))
            {
                double[] moved = [.. point];
                moved[element.Coordinate] += step * size;
                var probe = range.Contains(moved[element.Coordinate]) ? prober.At(moved) : null;
                probes.AddRange(probe is null ? [] : [probe]);
                known[step] = outputs = probe is null || double.IsNaN(probe.Cost) ? null : Outputs(probe);
            }

            return outputs;
        }
    }

    private static double[] Outputs(Probe probe) =>
        [.. probe.Comparisons.Select(comparison => comparison.Relation == Relation.Holds ? 0 : comparison.Gap), probe.Cost];
}
