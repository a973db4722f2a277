using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>
/// Chooses points where evaluations are few. After a space-filling sample, each is the one from which the models expect the most
/// hypervolume. It is a function of the seed, the results and the open points.
/// </summary>
internal sealed class ModelGuide(SearchSetup setup)
{
    private const int DesignSize = 8;

    // A batch grows with the results, since one fit of the models serves it all.
    private const int SmallestBatch = 2;
    private const int LargestBatch = 8;
    private const int ResultsPerPlaceInABatch = 12;

    // It has converged when so many results in a row were all covered by the front. This was not tuned.
    private const int Patience = 40;

    private readonly SequentialDesign _design = new(setup, DesignSize);
    private readonly NondominatedSet<Observation> _front = new(setup.Problem.Goals.Count);
    private int _lastGain;
    private FrontModels? _models;

    public bool HasConverged => _front.Count > 0 && Observations.Count - _lastGain >= Patience;

    public int BatchSize =>
        Math.Max(_design.PlannedLeft, Math.Clamp(Observations.Count / ResultsPerPlaceInABatch, SmallestBatch, LargestBatch));

    private List<Observation> Observations => _design.Observations;

    public void Observe(double[] genes, Trial trial)
    {
        if (!_design.Observe(genes, trial))
        {
            return;
        }

        _models = null;
        if (Observations[^1] is { Feasible: true, IsDisallowed: false }
            && Dominance.ToCosts(trial.Values, setup.Problem.Goals) is var costs && !_front.Covers(costs))
        {
            _front.Add(Observations[^1], costs);
            _lastGain = Observations.Count;
        }
    }

    /// <inheritdoc cref="SequentialDesign.KeysOf"/>
    public HashSet<PointKey> KeysOf(IReadOnlyList<double[]> open) => _design.KeysOf(open);

    /// <summary>Null when every point is taken.</summary>
    public double[]? Suggest(IReadOnlyList<double[]> open) => _design.Suggest(open, mayRepeat: false, Acquire);

    private double[]? Acquire(PointQuery query)
    {
        if (Observations.Count(observation => !observation.Failed) < 2)
        {
            return null;
        }

        _models ??= new FrontModels(setup.Problem, _design.Map, Observations, _front);
        var acquisition = _models.HypervolumeGain(query.Open, query.Random);
        return query.Optimizer.Maximize(acquisition, SearchBox.Whole(_design.Map), _models.Starts(query.Random));
    }
}
