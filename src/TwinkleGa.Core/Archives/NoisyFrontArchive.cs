using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Core.Archives;

/// <summary>Several goals under noise. A front of single results is a collection of lucky draws, so this one is made of means.</summary>
internal sealed class NoisyFrontArchive : Archive
{
    private readonly ProblemDefinition _problem;
    private readonly bool _asPublished;
    private readonly FrontArchive _singleResults;
    private readonly ReplicateTable _measured;
    private FrontArchive? _estimate;

    public NoisyFrontArchive(ProblemDefinition problem, bool asPublished)
    {
        _problem = problem;
        _asPublished = asPublished;
        _singleResults = new(problem, asPublished);
        _measured = new(problem, _singleResults);
    }

    public override bool IsEmpty => _singleResults.IsEmpty;

    public override Trial? Best => Estimate.Best;

    public override IEnumerable<ScoredPoint> Members => Estimate.Members;

    private FrontArchive Estimate => _estimate ??= CollectMeans();

    public override bool Offer(Trial trial)
    {
        _estimate = null;
        _measured.Add(trial);
        return _singleResults.Offer(trial);
    }

    public override Front Snapshot(bool withMembers) => Estimate.Snapshot(withMembers);

    private FrontArchive CollectMeans()
    {
        var estimate = new FrontArchive(_problem with { HypervolumeReference = _singleResults.Reference }, _asPublished);

        // Until a point is feasible, the closest one is the answer however seldom it was measured.
        var isClosest = !_asPublished && !_measured.All.Any(point => point.Mean.Feasible);
        (isClosest ? [.. _measured.All] : Credible()).ForEach(point => estimate.Offer(point.Mean));
        return estimate;
    }

    /// <summary>
    /// The well measured points, and the others where luck cannot explain them: they lead each well measured one in some goal by more
    /// than the noise. One that would beat several of those is taken to be wild.
    /// </summary>
    private List<Replicates> Credible()
    {
        var sure = _measured.WellMeasured(fewRepeats: 1);
        var front = new NondominatedSet<Replicates>(_problem.Goals.Count);
        foreach (var point in sure.Where(point => !front.Covers(CostsOf(point))))
        {
            front.Add(point, CostsOf(point));
        }

        var errors = NoisyArchive.ErrorsBeyondLuck(Math.Max(_measured.All.Count, 1));
        double[] margins = [.. _problem.Goals.Select((_, goal) => errors * NoisyArchive.Deviation(sure, goal))];
        bool StandsOut(double[] costs) => !front.Covers([.. costs.Zip(margins, (cost, margin) => cost + margin)])
            && front.Costs.Count(other => costs.Zip(other).All(pair => pair.First <= pair.Second)) <= 1;
        return [.. sure, .. _measured.All.Except(sure).Where(point => point.Mean.Feasible && StandsOut(CostsOf(point)))];
    }

    private double[] CostsOf(Replicates point) => Dominance.ToCosts(point.Mean.Values, _problem.Goals);
}
