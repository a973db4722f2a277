using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// A trust region around one good point, with models fitted to its nearest neighbours alone. They are scaled to those
/// neighbours, so they grow more exact as the points close in on a minimum. The radius needs no memory: a step that fails adds
/// a near neighbour and so shrinks it, and a step that succeeds moves the centre away from the neighbours and so widens it.
/// </summary>
internal sealed class Basin
{
    // Tuned on the tuning part of the SmallBudgets suite.
    private static readonly double NeighboursPerQuadraticTerm = Knob.Get("kq", 1.1);
    private static readonly int ExtraNeighbours = (int)Knob.Get("kx", 12);
    private static readonly int MostNeighbours = (int)Knob.Get("kmax", 70);
    private static readonly double RadiusFactor = Knob.Get("rad", 1.6);
    private static readonly double RadiusRank = Knob.Get("radk", 1.5);
    private static readonly double Caution = Knob.Get("caution", 1);
    private static readonly double RelevancePower = Knob.Get("relpow", 0.5);
    private static readonly double NoisyLocal = Knob.Get("nlocal", 0);
    private const double SmallestRadius = 1e-12;

    public Basin(Evidence evidence, Observation centre, PreconditionCheck? preconditions)
    {
        var map = evidence.Map;
        var global = evidence.Surrogate;
        var metric = new FeatureMetric(map.Axes, group => Math.Pow(global.Cost.Relevance(group), RelevancePower));
        var size = map.GroupVariables.Length;
        var count = (int)Math.Min(NeighboursPerQuadraticTerm * (size + 1) * (size + 2) / 2 + ExtraNeighbours, MostNeighbours);
        Observation[] nearest = [.. evidence.Ranked.OrderBy(other => metric.Distance(centre.Features, other.Features)).Take(count)];
        double Reach(int rank) => Math.Max(metric.Distance(centre.Features, nearest[Math.Min(rank, nearest.Length - 1)].Features), SmallestRadius);

        Centre = centre;
        Box = SearchBox.Around(map, centre.Genes, number => RadiusFactor * Reach(evidence.IsNoisy ? count : (int)(RadiusRank * size) + 2) / Math.Sqrt(size) / metric.Weights[number]);
        Surrogate = global;
        if ((!evidence.IsNoisy || NoisyLocal > 0) && (nearest.Length > global.Sample.Count || nearest.Length < evidence.Ranked.Count || evidence.Plateau is not null))
        {
            var span = SearchBox.Around(map, centre.Genes, number => Math.Max(Reach(count) / Math.Sqrt(size) / metric.Weights[number],
                nearest.Max(other => Math.Abs(other.Features[number] - centre.Features[number]))));
            FeatureAxis[] axes =
            [
                .. map.Axes.Select((axis, feature) =>
                    feature < map.Numbers.Length ? new(axis.Group, span.Lower[feature], span.Upper[feature], axis.Origin) : axis),
            ];
            Surrogate = evidence.FitLocally(axes, nearest);
        }

        Minimum = new ModelMinimum(map, Surrogate, Box, preconditions).Find(centre.Genes, Caution);
        var cost = Surrogate.Cost;
        Gain = cost.Warp.Invert(cost.Mean(centre.Features)) - cost.Warp.Invert(cost.Mean(map.ToFeatures(Minimum)));
    }

    public Observation Centre { get; }

    public SearchBox Box { get; }

    public Surrogate Surrogate { get; }

    /// <summary>The genes at which the models expect the best feasible cost within the box.</summary>
    public double[] Minimum { get; }

    /// <summary>How much lower they expect it to be than the centre's.</summary>
    public double Gain { get; }
}
