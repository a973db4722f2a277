using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// A 128-bit hash that stands for a point, so that remembering one costs the same at any dimension.
/// Among a billion points, the chance that two share a key is about 1e-21.
/// </summary>
internal readonly record struct PointKey(ulong First, ulong Second)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>Adds up a hash of each coordinate with its place. No term waits for another, so the processor overlaps them.</summary>
    [MethodImpl(Jit.Hot)]
    public static PointKey Of(ReadOnlySpan<double> point)
    {
        var first = 0UL;
        var second = 0UL;
        var place = 0UL;
        foreach (var coordinate in point)
        {
            // Adding zero turns -0 into 0.
            place += GoldenRatio;
            var term = Mix(BitConverter.DoubleToUInt64Bits(coordinate + 0.0) + place);
            first += term;
            second += (term ^ (term >> 29)) * (place | 1);
        }

        return new(first, second);
    }

    public override int GetHashCode() => (int)First;

    // SplitMix64's finalizer: one to one, and every input bit reaches every output bit.
    [MethodImpl(Jit.Inlined)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
