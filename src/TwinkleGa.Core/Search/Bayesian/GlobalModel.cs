using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>All observations at one moment, ranked, with the models of the whole space that are fitted to them.</summary>
internal sealed class GlobalModel
{
    // Tuned on the SmallBudgets suite. The separation is in shares of the ranges.
    private const int MostModelled = 100;
    private const double Separation = 0.001;
    private const double PlateauShare = 0.05;

    /// <summary>The wildest results can hide lesser ones, which show once the model is fitted without them.</summary>
    private const int MostRefits = 2;

    private readonly Observation[] _observations;
    private readonly List<ConstraintColumn> _columns;

    private GlobalModel(FeatureMap map, IReadOnlyList<Observation> observations, ProblemDefinition problem)
    {
        var isNoisy = problem.Noisy;
        Map = map;
        IsNoisy = isNoisy;
        _observations = [.. observations];
        _columns = ConstraintColumn.Of(observations);

        // Under noise the best results are the lucky ones. The latest lie just as near the optimum, without that bias.
        Observation[] preferred = isNoisy
            ? [.. observations.Reverse().OrderBy(observation => observation.Failed)]
            : RankByResult(new ConstraintScale(problem.ConstraintTolerance));
        var metric = new FeatureMetric(map.Axes);
        var sample = Subsample.Spread(preferred, metric, MostModelled / 2, MostModelled, isNoisy ? 0 : Separation);
        Surrogate = new(map.Axes, isNoisy ? Subsample.Pool(observations, sample, metric) : sample, _columns, isNoisy);
        Ranked = isNoisy ? RankByModel(sample) : preferred;

        double[] costs = [.. sample.Where(observation => !observation.Failed).Select(observation => observation.Cost)];
        CostScale = costs.UpperQuartile() - costs.Min();
        Plateau = map.Space.IsDiscrete || isNoisy ? null : FindPlateau(costs);
    }

    public FeatureMap Map { get; }

    public bool IsNoisy { get; }

    public IReadOnlyList<Observation> Observations => _observations;

    /// <summary>The best first. Under noise these are only the modelled points, by what the models expect of each.</summary>
    public IReadOnlyList<Observation> Ranked { get; }

    public Surrogate Surrogate { get; }

    /// <summary>How much costs usually differ.</summary>
    public double CostScale { get; }

    /// <summary>A poor cost that many points share exactly, such as a timeout or a penalty; null if there is none.</summary>
    public double? Plateau { get; }

    /// <summary>The observations that a local model chooses from.</summary>
    public IReadOnlyList<Observation> Neighbours => IsNoisy ? Surrogate.Sample : Ranked;

    /// <summary>Under noise, a wild result counts as a failure: it tells nothing of the cost, and a region of them is avoided.</summary>
    /// <param name="observations">In the order that they came. At least one of them succeeded.</param>
    public static GlobalModel Fit(FeatureMap map, IReadOnlyList<Observation> observations, ProblemDefinition problem)
    {
        var model = new GlobalModel(map, observations, problem);
        for (var refit = 0; problem.Noisy && refit < MostRefits; refit++)
        {
            var wild = WildResults.Find(model._observations, model.Surrogate, new FeatureMetric(map.Axes));
            if (wild.Count == 0)
            {
                break;
            }

            var tame = Array.ConvertAll(model._observations, one => wild.Contains(one) ? one with { Cost = double.NaN } : one);
            model = new(map, tame, problem);
        }

        return model;
    }

    public bool IsFeasible(Observation observation) => IsNoisy ? ExpectedViolation(observation) == default : observation.Feasible;

    /// <summary>
    /// How many results have come since the first that was as good as the best one, but for this share of the costs' scale.
    /// Under noise the model judges that, and the margin is at least its own uncertainty.
    /// </summary>
    public int CountSinceWithin(double share)
    {
        var best = Ranked[0];
        var forecast = IsNoisy ? Surrogate.Cost.PredictAlone(best.Features) : default;
        bool IsAsGood(Observation other) => IsNoisy
            ? !other.Failed && Surrogate.Cost.Mean(other.Features) <= forecast.Mean + forecast.Deviation
            : other.Cost <= best.Cost + share * CostScale;
        var first = Array.FindIndex(_observations, other => ReferenceEquals(other, best) || (IsAsGood(other) && IsFeasible(other)));
        return _observations.Length - 1 - first;
    }

    /// <summary>A point on the plateau counts as failed here, since its cost says nothing about the shape of a basin.</summary>
    public Surrogate FitLocally(FeatureAxis[] axes, Observation[] sample)
    {
        var masked = Array.ConvertAll(sample, point => point.Cost == Plateau ? point with { Cost = double.NaN } : point);
        return Array.TrueForAll(masked, observation => observation.Failed)
            ? Surrogate
            : new(axes, masked, [.. _columns.Union([ConstraintColumn.Success])], IsNoisy);
    }

    private static double? FindPlateau(double[] costs)
    {
        var commonest = costs.GroupBy(cost => cost).MaxBy(group => group.Count())!;
        var isPoor = commonest.Key > costs.Min() && commonest.Key >= costs.Distinct().Median();
        return isPoor && commonest.Count() >= Math.Max(2, PlateauShare * costs.Length) ? commonest.Key : null;
    }

    private Observation[] RankByResult(ConstraintScale scale)
    {
        Array.ForEach(_observations, observation => scale.Learn(observation.Result.Comparisons));
        var byViolation = _observations.OrderBy(point => (point.Failed, scale.Violation(point.Result.Comparisons)));
        return [.. byViolation.ThenBy(point => (point.IsDisallowed, point.Cost))];
    }

    private Observation[] RankByModel(List<Observation> sample) =>
        [.. sample.OrderBy(ExpectedViolation).ThenBy(point => (point.IsDisallowed, Surrogate.Cost.Mean(point.Features)))];

    /// <summary>A constraint is judged by its result unless it has proved noisy, and by its model too if it looks so.</summary>
    private (bool BreaksAnExactOne, double Excess) ExpectedViolation(Observation observation)
    {
        if (observation.Failed)
        {
            return (true, double.PositiveInfinity);
        }

        // Every comparison that was ever broken has a model, so an infeasible result whose exact ones hold was only unlucky.
        var exact = Array.FindAll(Surrogate.Constraints, constraint => !constraint.IsProvedNoisy);
        var breaks = !observation.Feasible
            && (exact.Length == Surrogate.Constraints.Length || exact.Any(constraint => constraint.Column.Violation(observation) > 0));
        var judges = Surrogate.Constraints.Where(constraint => breaks || constraint.LooksNoisy);
        return (breaks, judges.Sum(constraint => constraint.Excess(observation.Features)));
    }
}
