namespace TwinkleGa.Core.Archives;

/// <summary>A noisy problem's measurements, by point. When it is full, the half that was tried least often is forgotten.</summary>
/// <param name="lucky">The best single results, which are the last of their count to be forgotten.</param>
internal sealed class ReplicateTable(ProblemDefinition problem, Archive lucky)
{
    /// <summary>So many repeats of one point, as of a control, must leave the single results in the running.</summary>
    public const double FewRepeats = 4;

    private readonly int _capacity = FrontArchive.CapacityFor(problem.Space);
    private Dictionary<PointKey, Replicates> _points = [];

    /// <summary>In the order first measured.</summary>
    public IReadOnlyCollection<Replicates> All => _points.Values;

    public Replicates? Find(ReadOnlySpan<double> point) => _points.GetValueOrDefault(PointKey.Of(point));

    public Replicates Add(Trial trial)
    {
        var key = PointKey.Of(trial.Point);
        if (_points.TryGetValue(key, out var known))
        {
            known.Add(trial);
            return known;
        }

        if (_points.Count >= _capacity)
        {
            var luckyKeys = lucky.Members.Select(member => PointKey.Of(member.Point)).ToHashSet();
            var ranked = _points.Reverse().OrderByDescending(pair => (pair.Value.Count, luckyKeys.Contains(pair.Key)));
            _points = ranked.Take(_capacity / 2).Reverse().ToDictionary();
        }

        return _points[key] = new Replicates(trial, problem);
    }

    /// <summary>The points that were not tried far less often than the others. Among those, a good mean is seldom mere luck.</summary>
    public List<Replicates> WellMeasured(double fewRepeats = FewRepeats)
    {
        var anyFeasible = All.Any(point => point.Mean.Feasible);
        var rivals = All.Where(point => point.Mean.Feasible == anyFeasible).ToList();
        var enough = Math.Floor(Math.Sqrt(rivals.Select(point => point.Count).DefaultIfEmpty().Max() / fewRepeats));
        return rivals.FindAll(point => point.Count >= enough);
    }
}
