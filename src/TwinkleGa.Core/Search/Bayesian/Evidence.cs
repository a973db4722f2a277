using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>All observations at one moment, ranked, with the models of the whole space that are fitted to them.</summary>
internal sealed class Evidence
{
    // Tuned on the tuning part of the SmallBudgets suite.
    private static readonly int MostModelled = (int)Knob.Get("most", 100);
    private static readonly double Separation = Knob.Get("sep", 0.001);
    private static readonly double PlateauShare = Knob.Get("plateau", 0.05);
    private const int RidgeProbes = 3;
    private const double LowestRidge = 0.01;

    private readonly ModelParts _without;
    private readonly List<ConstraintColumn> _columns;

    /// <param name="observations">At least one of them succeeded.</param>
    public Evidence(FeatureMap map, IReadOnlyList<Observation> observations, bool isNoisy, ModelParts without)
    {
        Map = map;
        IsNoisy = isNoisy;
        _without = without;
        _columns = ConstraintColumn.Of(observations);
        Ranked = Rank(observations);
        var metric = new FeatureMetric(map.Axes);

        // Under noise the best results are the lucky ones. The latest lie just as near the optimum, without that bias.
        var sample = isNoisy
            ? Subsample.Spread([.. observations.Reverse().OrderBy(observation => observation.Failed)], metric, MostModelled / 2, MostModelled, 0)
            : Subsample.Spread(Ranked, metric, MostModelled / 2, MostModelled, Separation);
        Surrogate = new(map.Axes, isNoisy ? Subsample.Pool(observations, sample, metric) : sample, _columns, isNoisy, without);
        if (isNoisy)
        {
            Ranked =
            [
                .. sample.OrderBy(observation => observation.Failed ? double.PositiveInfinity : Surrogate.Excess(observation.Features))
                    .ThenBy(observation => Surrogate.Cost.Mean(observation.Features)),
            ];
        }

        double[] costs = [.. sample.Where(observation => !observation.Failed).Select(observation => observation.Cost)];
        CostScale = Math.Abs(costs.UpperQuartile() - costs.Min());
        Plateau = map.Space.IsDiscrete ? null : FindPlateau(costs);
    }

    public bool IsNoisy { get; }

    /// <summary>A poor cost that many points share exactly, such as a timeout or a penalty; null if there is none.</summary>
    public double? Plateau { get; }

    public FeatureMap Map { get; }

    /// <summary>The best first. Under noise, that is by what the models expect of each.</summary>
    public IReadOnlyList<Observation> Ranked { get; }

    public Surrogate Surrogate { get; }

    /// <summary>How much costs usually differ.</summary>
    public double CostScale { get; }

    public bool IsFeasible(Observation observation) => IsNoisy ? Surrogate.Excess(observation.Features) == 0 : observation.Feasible;

    /// <summary>The feasible points, best first, that the models see a ridge between and their nearest better point.</summary>
    public IEnumerable<Observation> OtherMinima()
    {
        var metric = new FeatureMetric(Map.Axes, Surrogate.Cost.Relevance);
        var feasible = Surrogate.Sample.Where(observation => observation.Feasible).OrderBy(observation => observation.Cost).ToList();
        bool HasRidge(double[] worse, double[] better) => Enumerable.Range(1, RidgeProbes)
            .Select(probe => worse.Zip(better, (from, to) => from + (to - from) * probe / (RidgeProbes + 1)).ToArray())
            .Any(between => Surrogate.Cost.Mean(between) > Surrogate.Cost.Mean(worse) + LowestRidge);
        return feasible.Where((point, rank) => rank > 0
            && HasRidge(point.Features, feasible.Take(rank).MinBy(better => metric.Distance(point.Features, better.Features))!.Features));
    }

    /// <summary>A point on the plateau counts as failed here, since its cost says nothing about the shape of a basin.</summary>
    public Surrogate FitLocally(FeatureAxis[] axes, Observation[] sample)
    {
        var masked = Array.ConvertAll(sample, observation => observation.Cost == Plateau ? observation with { Cost = double.NaN } : observation);
        var canMask = masked.Any(observation => observation.Failed) && !masked[0].Failed;
        return canMask ? new(axes, masked, [.. _columns.Union([ConstraintColumn.Success])], IsNoisy, _without) : new(axes, sample, _columns, IsNoisy, _without);
    }

    private static double? FindPlateau(double[] costs)
    {
        var commonest = costs.GroupBy(cost => cost).MaxBy(group => group.Count())!;
        var isPoor = commonest.Key > costs.Min() && commonest.Key >= costs.Distinct().Median();
        return isPoor && commonest.Count() >= Math.Max(2, PlateauShare * costs.Length) ? commonest.Key : null;
    }

    /// <summary>By Deb's rules, with each violation over its constraint's usual gap, so that units do not matter.</summary>
    private Observation[] Rank(IReadOnlyList<Observation> observations)
    {
        var scales = _columns.ConvertAll(column => observations.Select(column.Gap).Select(Math.Abs).Where(gap => gap > 0).Median());
        double Violation(Observation observation) => observation switch
        {
            { Failed: true } => double.PositiveInfinity,
            { Feasible: true } => 0,
            _ => double.Epsilon + _columns.Select((column, index) => column.Violation(observation) / scales[index]).Sum(),
        };
        return [.. observations.OrderBy(Violation).ThenBy(observation => observation.Cost)];
    }
}
