namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>
/// One change to a state. It lists the features that it brings about and those that it ends, such as "stop 3 is next to stop 7"
/// or "job 5 is on machine 2". It is reused, so that drawing one allocates nothing.
/// </summary>
internal sealed class Move
{
    public const int MostPlaces = 6;

    private readonly int[] _features = new int[2 * MostPlaces];
    private int _featureCount;

    /// <summary>The places in the state that define it; its neighbourhood says what they mean.</summary>
    public int[] Places { get; } = new int[MostPlaces];

    public int PlaceCount { get; private set; }

    public double[] NewValues { get; } = new double[MostPlaces];

    /// <summary>Whether a block that changes its place is also turned round.</summary>
    public bool Reverses { get; set; }

    /// <summary>Pairs of a feature gained and a feature lost.</summary>
    public ReadOnlySpan<int> Features => new(_features, 0, _featureCount);

    [MethodImpl(Jit.Inlined)]
    public void Clear()
    {
        PlaceCount = 0;
        _featureCount = 0;
    }

    [MethodImpl(Jit.Inlined)]
    public void AddPlace(int place, double newValue = 0)
    {
        Places[PlaceCount] = place;
        NewValues[PlaceCount] = newValue;
        PlaceCount++;
    }

    [MethodImpl(Jit.Inlined)]
    public void AddFeatures(int gained, int lost)
    {
        _features[_featureCount] = gained;
        _features[_featureCount + 1] = lost;
        _featureCount += 2;
    }
}
