using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Search.Continuous;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>Auto's search for one goal, set to minimize a weighted sum of the scaled goals.</summary>
internal sealed class ScalarSearch : IDescent
{
    // Tuned on the tuning part of the Goals suite. Gains are in scaled costs or shares of a violation, and patience in evaluations.
    private const double LeastGain = 3e-4;
    private const double LocalPatience = 16;
    private const double LocalPatiencePerVariable = 2;
    private const double GlobalPatiencePerVariable = 150;
    private const double LeastViolationGain = 0.1;

    private readonly ProblemDefinition _problem;
    private readonly IReadOnlyList<Goal> _goals;
    private readonly GoalScale _scale;
    private readonly double[] _weights;
    private readonly double[]? _limits;
    private readonly BestPointArchive _archive;
    private readonly ContinuousSearch _search;
    private readonly double _patience;
    private readonly bool _isLocal;
    private double _leastOfBatch = double.PositiveInfinity;
    private double _level = double.PositiveInfinity;
    private long _evaluations;
    private long _lastProgress;
    private Fitness _lastGain = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <param name="limits">Costs that must not be exceeded (Benson 1978). With them a sum can reach the hollows of a front.</param>
    public ScalarSearch(SearchSetup setup, GoalScale scale, double[] weights, double[] start, double[]? limits, PhaseFactory[]? phases)
    {
        _problem = setup.Problem with { Goals = [new(Goal.DefaultName, Maximize: false)], HypervolumeReference = null };
        _goals = setup.Problem.Goals;
        _scale = scale;
        _weights = weights;
        _limits = limits is null ? null : scale.Apply(limits);
        var width = _problem.Space.Width;
        _isLocal = setup.RefineOnly;
        _patience = _isLocal ? LocalPatience + LocalPatiencePerVariable * width : GlobalPatiencePerVariable * width;
        _archive = new BestPointArchive(_problem);
        var inner = setup with { Problem = _problem, Budget = default, Guesses = [start], Archive = _archive };
        _search = new ContinuousSearch(inner, phases, crossesMagnitudes: _isLocal);
    }

    /// <summary>A global search waits the longer, the later its last gain came.</summary>
    public bool IsBusy => !_search.HasConverged && _evaluations - _lastProgress < Math.Max(_patience, _isLocal ? 0 : _lastProgress);

    /// <summary>Whether it has bettered the point that it started from.</summary>
    public bool HasGained => _lastProgress > 1;

    public Proposal Ask() => _search.Ask();

    public bool Tell(int row, Trial trial)
    {
        var scalar = Scalarize(trial);
        var isBest = !scalar.Failed && _archive.Offer(scalar);
        _search.Tell(row, scalar);

        var fitness = Fitness.Of(scalar, 1);
        var hasGained = fitness.Violation < (1 - LeastViolationGain) * _lastGain.Violation
            || (scalar.Feasible && fitness.Cost < _lastGain.Cost - LeastGain);
        _evaluations++;
        _leastOfBatch = fitness.Cost < _leastOfBatch ? fitness.Cost : _leastOfBatch;
        _lastProgress = hasGained && isBest ? _evaluations : _lastProgress;
        _lastGain = hasGained ? fitness : _lastGain;
        return hasGained && isBest;
    }

    /// <summary>SQP may come to its answer from the infeasible side, so a local search makes progress as long as its cost moves.</summary>
    public void EndBatch()
    {
        _search.EndBatch();
        if (_isLocal && Math.Abs(_leastOfBatch - _level) > LeastGain)
        {
            _level = _leastOfBatch;
            _lastProgress = _evaluations;
        }

        _leastOfBatch = double.PositiveInfinity;
    }

    /// <summary>Takes a result from elsewhere, if it is better than any of its own.</summary>
    public void Observe(double[] genes, Trial trial)
    {
        var scalar = Scalarize(trial);
        if (_archive.Offer(scalar))
        {
            _search.Observe(genes, scalar);
        }
    }

    private Trial Scalarize(Trial trial) => _problem.Judge(new ScoredPoint(trial.Point.ToArray(), ToResult(trial)));

    private Result ToResult(Trial trial)
    {
        if (trial.Failed)
        {
            return new([double.NaN]);
        }

        // Adding 1 keeps every number away from 0, where the tolerances that follow a number's size would vanish.
        var costs = _scale.Apply(Dominance.ToCosts(trial.Values, _goals));
        var constraint = _problem.Objective.Constraints.Count;
        var limits = (_limits ?? []).Select((limit, goal) => new Comparison(constraint, 1 + costs[goal], Relation.AtMost, 1 + limit));
        return new([1 + Algebra.Dot(_weights, costs)]) { Comparisons = [.. trial.Comparisons, .. limits] };
    }
}
