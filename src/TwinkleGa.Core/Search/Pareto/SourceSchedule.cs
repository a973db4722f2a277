namespace TwinkleGa.Core.Search.Pareto;

internal enum Source
{
    Evolution,
    LocalSearch,
    GlobalSearch,
}

/// <summary>Shares the batches between the sources, each by a weight that follows its rewards.</summary>
internal sealed class SourceSchedule
{
    // Tuned on the tuning part of the Goals suite. The exponent keeps one large lead from outweighing many small ones.
    private const double EvenShare = 0.15;
    private const double PromisingGlobalShare = 0.4;
    private const double LeadExponent = 0.6;

    private readonly Descents _descents;
    private readonly Source[] _sources;
    private readonly Bandit _bandit;
    private readonly FairSchedule _schedule;
    private int _current;
    private bool _isOpening;

    public SourceSchedule(Descents descents, Source[] sources)
    {
        _descents = descents;
        _sources = descents.AreUseful ? sources : [Source.Evolution];
        _bandit = new Bandit(_sources.Length, EvenShare);
        _schedule = new FairSchedule(new double[_sources.Length]);
    }

    public Source Next()
    {
        var local = Array.IndexOf(_sources, Source.LocalSearch);
        _isOpening = _descents.IsOpening && local >= 0;
        _current = _isOpening ? local : _schedule.Next();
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
        _schedule.Charge(_current, work: 1, Math.Max(_bandit.Share(_current), isPromising ? PromisingGlobalShare : 0));
        _bandit.Reward(_current, Math.Pow(lead, LeadExponent) * evaluations);
    }

    /// <inheritdoc cref="Bandit.Update"/>
    public void Update(double retention) => _bandit.Update(retention);
}
