namespace TwinkleGa.Core.Search.Continuous;

/// <summary>The best results from elsewhere that lie apart. Each may be in a valley of its own, and is a free start.</summary>
internal sealed class ObservedPoints(SearchContext context)
{
    // Neither was tuned. Two points are apart when a gene differs by this share of its range.
    private const int Capacity = 8;
    private const double Apart = 0.1;

    private readonly List<Candidate> _points = [];

    public void Add(Candidate point)
    {
        if (point.Failed || _points.Exists(kept => context.AreNear(kept, point, Apart) && !point.Beats(kept)))
        {
            return;
        }

        _points.RemoveAll(kept => context.AreNear(kept, point, Apart));
        if (_points.Count < Capacity || point.Beats(_points[^1]))
        {
            var copy = context.NewCandidate();
            copy.CopyFrom(point);
            _points.Add(copy);
            _points.Sort(Candidate.Compare);
            _points.RemoveRange(Math.Min(Capacity, _points.Count), Math.Max(0, _points.Count - Capacity));
        }
    }

    /// <summary>Grades the points again, and returns the best, if there is any.</summary>
    public Candidate? Regrade(Action<Candidate> grade)
    {
        _points.ForEach(grade);
        _points.Sort(Candidate.Compare);
        return _points.FirstOrDefault();
    }

    /// <summary>Moves the best point into the start, if there is any.</summary>
    public bool TryTake(Candidate start)
    {
        if (_points.Count == 0)
        {
            return false;
        }

        start.CopyFrom(_points[0]);
        _points.RemoveAt(0);
        return true;
    }
}
