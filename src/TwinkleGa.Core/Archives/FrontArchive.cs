using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Core.Archives;

/// <summary>The answer to a problem with several goals: the feasible points that no other beats in every goal, up to a limit.</summary>
internal sealed class FrontArchive(ProblemDefinition problem, bool asPublished = false) : Archive
{
    // The points take at most 128 MB, within these limits on their number. A full archive is thinned to two thirds.
    private const int MostCoordinates = 1 << 24;
    private const int SmallestCapacity = 200;
    private const int LargestCapacity = 4000;

    // Without a reference from the user, one is fixed beyond the worst of the first results and of the first feasible ones.
    private const int ResultsForTheReference = 8;
    private const double ReferenceMargin = 0.5;

    private readonly int _capacity = CapacityFor(problem.Space);
    private readonly ClosestPoint _closest = new(problem, asPublished);
    private readonly NondominatedSet<ScoredPoint> _front = new(problem.Goals.Count);
    private readonly HypervolumeMeter _meter =
        new(problem.HypervolumeReference is { } given ? Dominance.ToCosts(given, problem.Goals) : null);

    private readonly List<double[]> _earlyCosts = [];
    private int _earlyFeasible;
    private ScoredPoint? _recommended;
    private Trial? _best;

    public override bool IsEmpty => _front.Count == 0 && _closest.Point is null;

    public override Trial? Best => IsEmpty ? null : _best ??= problem.Judge(Recommended!);

    public override IEnumerable<ScoredPoint> Members => _front.Count == 0 && _closest.Point is { } closest ? [closest] : _front.Items;

    /// <inheritdoc cref="Front.Reference"/>
    public double[]? Reference => _meter.Reference is { } costs ? Dominance.ToCosts(costs, problem.Goals) : null;

    private ScoredPoint? Recommended => _front.Count == 0
        ? _closest.Point
        : _recommended ??= _front.Items[GoalScale.Of(_front.Costs).FindCompromise(_front.Costs)];

    public static int CapacityFor(SearchSpace space) => Math.Clamp(MostCoordinates / space.Width, SmallestCapacity, LargestCapacity);

    [MethodImpl(Jit.Hot)]
    public override bool Offer(Trial trial)
    {
        var costs = Dominance.ToCosts(trial.Values, problem.Goals);
        ExtendReference(costs, trial.Feasible);
        if (!(trial.Feasible ? !_front.Covers(costs) || HasFewerChanges(trial) : _front.Count == 0 && _closest.Offer(trial)))
        {
            return false;
        }

        _best = null;
        _recommended = null;
        if (trial.Feasible)
        {
            MakeRoom();
            _front.Add(trial.ToScoredPoint(), costs);
            _meter.Add(costs, _front.Costs);
        }

        return true;
    }

    /// <summary>For the trial last offered: by how many ranges it leads the other members. It is 0 unless the trial was kept.</summary>
    public double LeadOf(Trial trial, double[] ranges) =>
        _front.Count > 0 && trial.Point.SequenceEqual(_front.Items[^1].Point) ? _front.LeadOfNewest(ranges) : 0;

    public override Front Snapshot(bool withMembers)
    {
        var front = new Front(problem.Goals, Members.Count(), _meter.Read(_front.Costs), Reference);
        return withMembers ? front with { Members = [.. Members], Recommended = Recommended } : front;
    }

    /// <summary>Than a member that is exactly as good.</summary>
    private bool HasFewerChanges(Trial trial) => problem.Space.Baseline is { } baseline && _front.Items.Any(member =>
        trial.Values.SequenceEqual(member.Result.Values) && baseline.HasFewerChanges(trial.Point, member.Point));

    private void MakeRoom()
    {
        if (_front.Count >= _capacity)
        {
            _meter.Read(_front.Costs);
            _front.KeepOnly(FrontSelection.Thin(_front.Costs, 2 * _capacity / 3));
        }
    }

    private void ExtendReference(double[] costs, bool isFeasible)
    {
        var isEarly = isFeasible ? _earlyFeasible < ResultsForTheReference : _earlyCosts.Count < ResultsForTheReference;
        if (!isEarly || problem.HypervolumeReference is not null)
        {
            return;
        }

        _earlyCosts.Add(costs);
        _earlyFeasible += isFeasible ? 1 : 0;
        var reference = new double[costs.Length];
        for (var goal = 0; goal < reference.Length; goal++)
        {
            var worst = _earlyCosts.Max(early => early[goal]);
            var range = worst - _earlyCosts.Min(early => early[goal]);
            reference[goal] = Math.Min(worst + ReferenceMargin * range, double.MaxValue);
        }

        // A goal that has not varied yet would leave no volume at all, so it gets a margin from its own size.
        if (_earlyFeasible == ResultsForTheReference)
        {
            reference = [.. reference.Select((limit, goal) => limit > costs[goal] ? limit : limit + Margin(limit))];
        }

        _meter.MoveReference(reference, _front.Costs);

        static double Margin(double cost) => ReferenceMargin * (cost == 0 ? 1 : Math.Abs(cost));
    }
}
