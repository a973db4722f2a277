namespace TwinkleGa.Core.Search.Pareto;

internal enum Source
{
    Evolution,
    LocalSearch,
    GlobalSearch,
}

/// <summary>Weighted fair scheduling: each source has a share that follows its rewards, and the one furthest behind goes next.</summary>
internal sealed class SourceSchedule
{
    // Tuned on the tuning part of the Goals suite. The exponent keeps one large lead from outweighing many small ones.
    private const double EvenShare = 0.15;
    private const double PromisingGlobalShare = 0.4;
    private const double LeadExponent = 0.6;

    private readonly Descents _descents;
    private readonly List<Source> _sources = [Source.Evolution];
    private readonly Bandit _bandit;
    private readonly double[] _virtualTimes;
    private int _current;
    private bool _isOpening;

    public SourceSchedule(Descents descents, ParetoParts without)
    {
        _descents = descents;
        if (descents.AreUseful && !without.HasFlag(ParetoParts.LocalSearch))
        {
            _sources.Add(Source.LocalSearch);
        }

        if (descents.AreUseful && !without.HasFlag(ParetoParts.GlobalSearch))
        {
            _sources.Add(Source.GlobalSearch);
        }

        _bandit = new Bandit(_sources.Count, EvenShare);
        _virtualTimes = new double[_sources.Count];
    }

    public Source Next()
    {
        _isOpening = _descents.IsOpening && _sources.Contains(Source.LocalSearch);
        _current = _isOpening ? _sources.IndexOf(Source.LocalSearch) : Array.IndexOf(_virtualTimes, _virtualTimes.Min());
        return _sources[_current];
    }

    /// <summary>Charges the current source for one result, and rewards it.</summary>
    /// <param name="evaluations">Those of the run so far. Leads shrink about as it grows, so the two are multiplied.</param>
    public void Record(double lead, long evaluations)
    {
        if (_isOpening)
        {
            return;
        }

        var isPromising = _sources[_current] == Source.GlobalSearch && _descents.IsGlobalPromising;
        _virtualTimes[_current] += 1 / Math.Max(_bandit.Share(_current), isPromising ? PromisingGlobalShare : 0);
        _bandit.Reward(_current, Math.Pow(lead, LeadExponent) * evaluations);
    }

    /// <inheritdoc cref="Bandit.Update"/>
    public void Update(double retention) => _bandit.Update(retention);
}
