using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Auto;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>Auto's search for one goal, set to minimize a weighted sum of the scaled goals.</summary>
internal sealed class ScalarSearch
{
    // A smaller gain than this, in scaled costs, is not worth waiting for. Tuned on the tuning part of the Goals suite.
    private static readonly double LeastGain = K.Get("GAIN", 1e-4);
    private const double LeastViolationGain = 0.1;

    private readonly ProblemDefinition _problem;
    private readonly IReadOnlyList<Goal> _goals;
    private readonly GoalScale _scale;
    private readonly double[] _weights;
    private readonly double[]? _limits;
    private readonly Archive _archive;
    private readonly AutoSearch _search;
    private Fitness _lastGain = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <param name="limits">Costs that must not be exceeded (Benson 1978). With them a sum can reach the hollows of a front.</param>
    public ScalarSearch(SearchSetup setup, AutoParts without, GoalScale scale, double[] weights, double[] start, double[]? limits)
    {
        _problem = setup.Problem with { Goals = [new(Goal.DefaultName, Maximize: false)], HypervolumeReference = null };
        _goals = setup.Problem.Goals;
        _scale = scale;
        _weights = weights;
        _limits = limits is null ? null : scale.Apply(limits);
        _archive = Archive.For(_problem);
        _search = new AutoSearch(setup with { Problem = _problem, Budget = default, Guesses = [start], Archive = _archive }, without);
    }

    public int EvaluationsSinceGain { get; private set; }

    public Proposal Ask() => _search.Ask();

    /// <summary>Says whether the point is this search's best so far.</summary>
    public bool Tell(int row, Trial trial)
    {
        var scalar = _problem.Judge(new ScoredPoint(trial.Point.ToArray(), Scalarize(trial)));
        var isBest = !scalar.Failed && _archive.Offer(scalar);
        _search.Tell(row, scalar);

        var fitness = Fitness.Of(scalar, 1);
        var hasGained = fitness.Violation < (1 - LeastViolationGain) * _lastGain.Violation
            || (scalar.Feasible && fitness.Cost < _lastGain.Cost - LeastGain);
        EvaluationsSinceGain = hasGained ? 0 : EvaluationsSinceGain + 1;
        _lastGain = hasGained ? fitness : _lastGain;
        return isBest;
    }

    public void EndBatch() => _search.EndBatch();

    private Result Scalarize(Trial trial)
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
