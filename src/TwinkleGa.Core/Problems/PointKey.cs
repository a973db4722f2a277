using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// A 128-bit hash that stands for a point, so that remembering one costs the same at any dimension.
/// Among a billion points, the chance that two share a key is about 1e-21.
/// </summary>
internal readonly record struct PointKey(ulong First, ulong Second)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>
    /// Adds up a hash of each coordinate with its place. No term waits for another, so they go several at a time where the processor
    /// can multiply 64-bit lanes. Both ways give the same key.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static PointKey Of(ReadOnlySpan<double> point)
    {
        var first = 0UL;
        var second = 0UL;
        var done = 0;
        if (Vector512.IsHardwareAccelerated && point.Length >= Vector512<double>.Count)
        {
            var firsts = Vector512<ulong>.Zero;
            var seconds = Vector512<ulong>.Zero;
            var places = Vector512.Create(1UL, 2, 3, 4, 5, 6, 7, 8) * Vector512.Create(GoldenRatio);
            foreach (var coordinates in MemoryMarshal.Cast<double, Vector512<double>>(point))
            {
                var terms = Mix((coordinates + Vector512<double>.Zero).AsUInt64() + places);
                firsts += terms;
                seconds += (terms ^ (terms >>> 29)) * (places | Vector512<ulong>.One);
                places += Vector512.Create(unchecked(8 * GoldenRatio));
                done += Vector512<double>.Count;
            }

            first = Vector512.Sum(firsts);
            second = Vector512.Sum(seconds);
        }

        var place = (ulong)done * GoldenRatio;
        foreach (var coordinate in point[done..])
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

    [MethodImpl(Jit.Inlined)]
    private static Vector512<ulong> Mix(Vector512<ulong> bits)
    {
        bits = (bits ^ (bits >>> 30)) * Vector512.Create(0xBF58476D1CE4E5B9);
        bits = (bits ^ (bits >>> 27)) * Vector512.Create(0x94D049BB133111EB);
        return bits ^ (bits >>> 31);
    }
}
