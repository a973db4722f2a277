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
        (isClosest ? [.. _measured.All] : _measured.WellMeasured(fewRepeats: 1)).ForEach(point => estimate.Offer(point.Mean));
        return estimate;
    }
}
