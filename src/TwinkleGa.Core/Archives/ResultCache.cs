namespace TwinkleGa.Core.Archives;

/// <summary>Remembers results by their point, so that none is paid for twice. A noisy problem has no result to remember.</summary>
/// <param name="keepsRealPoints">Whether to keep a run's first results also where a variable is a real number.</param>
internal sealed class ResultCache(ProblemDefinition problem, bool keepsRealPoints = false)
{
    // Only an objective that takes microseconds gets this far, and it is cheaper to call again than to remember more.
    private const long MostBytes = 1L << 30;
    private const int MostRealPoints = 20_000;

    private const int BytesForAPoint = 140;
    private const int BytesForADetail = 32;

    private readonly double _pointCount = problem.Space.PointCount;
    private readonly ResultTable _known = new();
    private long _bytes;

    /// <summary>True for a discrete problem, whose every result is kept.</summary>
    public bool KeepsAll { get; } = !problem.Noisy && problem.Space.IsDiscrete;

    /// <summary>Whether the run's next results are to be added.</summary>
    public bool IsGrowing => _bytes < MostBytes && (KeepsAll || (keepsRealPoints && !problem.Noisy && Count < MostRealPoints));

    public int Count => _known.Count;

    public bool IsExhausted => KeepsAll && Count >= _pointCount;

    public bool Contains(PointKey key) => _known.Contains(key);

    public Result? Find(PointKey key) => _known.Find(key);

    public void Add(PointKey key, Trial trial)
    {
        if (!problem.Noisy && _known.TryAdd(key, trial))
        {
            _bytes += BytesForAPoint + BytesForADetail * (trial.Comparisons.Length + (trial.Measurements?.Count ?? 0));
            _bytes += sizeof(double) * (trial.Curve?.Values.Length ?? 0);
        }
    }
}
