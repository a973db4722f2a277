using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Archives;

/// <summary>
/// Several goals under noise. A front of single results is a collection of lucky draws, so this one is made of each point's mean,
/// and leaves out the points that were tried far less often than the others.
/// </summary>
internal sealed class NoisyFrontArchive(ProblemDefinition problem) : Archive
{
    // When so many points are known, the half that was tried least often is forgotten, except for the front of single results.
    private const int Capacity = 4000;

    private readonly FrontArchive _singleResults = new(problem);
    private Dictionary<PointKey, MeanResult> _means = [];
    private FrontArchive? _estimate;

    public override bool IsEmpty => _means.Count == 0;

    public override Trial? Best => Estimate.Best;

    public override IEnumerable<ScoredPoint> Members => Estimate.Members;

    private FrontArchive Estimate => _estimate ??= CollectMeans();

    public override bool Offer(Trial trial)
    {
        _estimate = null;
        var key = PointKey.Of(trial.Point);
        if (_means.TryGetValue(key, out var mean))
        {
            mean.Add(trial);
        }
        else
        {
            MakeRoom();
            _means.Add(key, new MeanResult(trial, problem));
        }

        return _singleResults.Offer(trial);
    }

    /// <summary>What is inherited may be a mean of results that this archive has seen, and must not count again.</summary>
    public override void Inherit(Trial trial)
    {
        if (!_means.ContainsKey(PointKey.Of(trial.Point)))
        {
            Offer(trial);
        }
    }

    public override Front Snapshot(bool withMembers) => Estimate.Snapshot(withMembers);

    private FrontArchive CollectMeans()
    {
        var estimate = new FrontArchive(problem with { HypervolumeReference = _singleResults.Reference });
        var anyFeasible = _means.Values.Any(mean => mean.Mean.Feasible);
        var candidates = _means.Values.Where(mean => mean.Mean.Feasible == anyFeasible).ToList();
        var enough = Math.Sqrt(candidates.Max(mean => (int?)mean.Count) ?? 0);
        foreach (var mean in candidates.Where(mean => mean.Count >= Math.Floor(enough)))
        {
            estimate.Offer(mean.Mean);
        }

        return estimate;
    }

    private void MakeRoom()
    {
        if (_means.Count >= Capacity)
        {
            var lucky = _singleResults.Members.Select(member => PointKey.Of(member.Point)).ToHashSet();
            var ranked = _means.Reverse().OrderByDescending(pair => (pair.Value.Count, lucky.Contains(pair.Key)));
            _means = ranked.Take(Capacity / 2).Reverse().ToDictionary();
        }
    }
}
