using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>
/// Chooses points where evaluations are few. After a space-filling sample, each is the one from which the models expect the most
/// hypervolume. It is a function of the seed, the results and the open points.
/// </summary>
internal sealed class ModelGuide
{
    private const int DesignSize = 8;

    // A batch grows with the results, since one fit of the models serves it all.
    private const int SmallestBatch = 2;
    private const int LargestBatch = 8;
    private const int ResultsPerPlaceInABatch = 12;

    // A middling budget opens with the models. These keep their time to about a second, or a tenth of a budget in seconds.
    private const int LargestBudgetToOpen = 2000;
    private const int PointsOfAnOpening = 80;
    private const double PointsPerSecond = 12;

    // It has converged when so many results in a row were all covered by the front. This was not tuned.
    private const int Patience = 40;

    private readonly SearchSetup _setup;
    private readonly FeatureMap _map;
    private readonly long _seed;
    private readonly List<double[]> _design;
    private readonly List<Observation> _observations = [];
    private readonly NondominatedSet<Observation> _front;
    private readonly HashSet<PointKey> _known = [];
    private int _lastGain;
    private FrontModels? _models;

    public ModelGuide(SearchSetup setup)
    {
        _setup = setup;
        _map = new FeatureMap(setup.Problem.Space);
        _seed = (long)setup.Random.NextBits();
        _design = SpaceFilling.Design(_map, DesignSize, new RandomSource(_seed));
        _front = new(setup.Problem.Goals.Count);
    }

    public bool HasConverged => _front.Count > 0 && _observations.Count - _lastGain >= Patience;

    public int BatchSize => Math.Max(
        SampleSize - _observations.Count, Math.Clamp(_observations.Count / ResultsPerPlaceInABatch, SmallestBatch, LargestBatch));

    private int SampleSize => _setup.Guesses.Count + _design.Count;

    /// <summary>How many of a run's first points the models choose: all of a small budget, and none of a large one.</summary>
    public static double PointsFor(SearchSetup setup)
    {
        if (!BayesianSearch.CanModel(setup.Problem with { Goals = [setup.Problem.Goals[0]] }))
        {
            return 0;
        }

        var points = setup.Budget switch
        {
            { Evaluations: <= BayesianSearch.LargestBudget } => double.PositiveInfinity,
            { Seconds: { } seconds } => Math.Min(PointsPerSecond * seconds, BayesianSearch.LargestBudget),
            { Evaluations: <= LargestBudgetToOpen } => PointsOfAnOpening,
            _ => 0,
        };
        return points > DesignSize + setup.Guesses.Count ? points : 0;
    }

    public void Observe(double[] genes, Trial trial)
    {
        if (!_known.Add(_map.ToKey(genes)) && !_setup.Problem.Noisy)
        {
            return;
        }

        var observation = new Observation(genes, _map.ToFeatures(genes), _setup.Problem.Sign * trial.Value, trial.ToResult());
        _observations.Add(observation);
        _models = null;
        if (trial.Feasible && Dominance.ToCosts(trial.Values, _setup.Problem.Goals) is var costs && !_front.Covers(costs))
        {
            _front.Add(observation, costs);
            _lastGain = _observations.Count;
        }
    }

    /// <summary>Null where the models have nothing to go by, or find no point that is new and allowed.</summary>
    public double[]? Suggest(IReadOnlyList<double[]> open)
    {
        var turn = _observations.Count + open.Count;
        var random = new RandomSource(_seed + 1 + turn);
        var openKeys = open.Select(genes => _map.ToKey(genes)).ToHashSet();
        var filter = new PointFilter(_map, _setup.Preconditions, key => openKeys.Contains(key) || _known.Contains(key));
        var isSampling = turn < SampleSize;
        if (isSampling && _design.Select(genes => genes.ToArray()).FirstOrDefault(filter.Admit) is { } point)
        {
            return point;
        }

        var openFeatures = open.Select(genes => _map.ToFeatures(genes)).ToList();
        if (isSampling || _observations.Count(observation => !observation.Failed) < 2)
        {
            List<double[]> others = [.. _observations.Select(observation => observation.Features), .. openFeatures];
            return SpaceFilling.FarFrom(others, _map, filter, random);
        }

        _models ??= new FrontModels(_setup.Problem, _map, _observations, _front);
        var acquisition = _models.HypervolumeGain(openFeatures, random);
        return new CandidateOptimizer(_map, filter, random).Maximize(acquisition, SearchBox.Whole(_map), _models.Starts(random));
    }
}
