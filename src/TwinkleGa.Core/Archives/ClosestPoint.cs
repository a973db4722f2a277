namespace TwinkleGa.Core.Archives;

/// <summary>The answer until a point is feasible: the one that breaks the constraints least, whatever their units.</summary>
/// <param name="asPublished">Goes by the largest violation as it stands instead, as the paper's variants do.</param>
internal sealed class ClosestPoint(ProblemDefinition problem, bool asPublished)
{
    private readonly ConstraintScale _scale = new(problem.ConstraintTolerance);
    private readonly List<ScoredPoint> _sample = [];
    private Fitness _fitness;

    public ScoredPoint? Point { get; private set; }

    /// <summary>Takes in an infeasible trial, and says whether it is now the closest.</summary>
    public bool Offer(Trial trial)
    {
        // While the units still change, an earlier point may take the lead again.
        if (!asPublished && _scale.Learn(trial.Comparisons))
        {
            _sample.Add(trial.ToScoredPoint());
            Point = _sample.MinBy(point => FitnessOf(problem.Judge(point)))!;
            _fitness = FitnessOf(problem.Judge(Point));
            return ReferenceEquals(Point, _sample[^1]);
        }

        var fitness = FitnessOf(trial);
        if (Point is not null && !fitness.Beats(_fitness))
        {
            return false;
        }

        Point = trial.ToScoredPoint();
        _fitness = fitness;
        return true;
    }

    private Fitness FitnessOf(Trial trial) =>
        new(asPublished ? trial.Violation : _scale.Violation(trial.Comparisons), problem.HasSeveralGoals ? 0 : problem.Sign * trial.Value);
}
