namespace TwinkleGa.Core.Problems;

/// <summary>
/// A 128-bit hash that stands for a point, so that remembering one costs the same at any dimension.
/// Among a billion points, the chance that two share a key is about 1e-21.
/// </summary>
internal readonly record struct PointKey(ulong First, ulong Second)
{
    public static PointKey Of(ReadOnlySpan<double> point)
    {
        var first = 0x9E3779B97F4A7C15;
        var second = 0xD1B54A32D192ED03;
        foreach (var coordinate in point)
        {
            // Adding zero turns -0 into 0.
            first = Mix(first ^ BitConverter.DoubleToUInt64Bits(coordinate + 0.0)) + second;
            second = Mix(second + first);
        }

        return new(first, second);
    }

    public override int GetHashCode() => (int)Second;

    // SplitMix64's finalizer: one to one, and every input bit reaches every output bit.
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
