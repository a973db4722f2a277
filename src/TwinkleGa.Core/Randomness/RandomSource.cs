using System.Numerics;
using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Randomness;

/// <summary>
/// Blackman and Vigna's xoshiro256++. It is written here because a seed must give the same numbers on
/// every .NET version, and because these calls must inline.
/// </summary>
internal sealed class RandomSource
{
    private ulong _s0, _s1, _s2, _s3;

    public RandomSource(long seed)
    {
        var state = (ulong)seed;
        (_s0, _s1, _s2, _s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        var (s0, s1) = (_s0, _s1);
        var result = BitOperations.RotateLeft(s0 + _s3, 23) + s0;
        var (s2, s3) = (_s2 ^ s0, _s3 ^ s1);
        _s0 = s0 ^ s3;
        _s1 = s1 ^ s2;
        _s2 = s2 ^ (s1 << 17);
        _s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0..count-1, with a bias below count / 2^64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Uniform on 0..count-1 without <paramref name="taken"/>.</summary>
    public int NextOtherIndex(int count, int taken)
    {
        var index = NextIndex(count - 1);
        return index + (index >= taken ? 1 : 0);
    }

    public double NextNormal() => Ziggurat.Sample(this);

    private static ulong SplitMix(ref ulong state)
    {
        var mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
