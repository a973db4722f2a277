using System.Numerics;

namespace TwinkleGa.Core.Randomness;

/// <summary>
/// Blackman and Vigna's xoshiro256++. It is written here because a seed must give the same numbers on every
/// .NET version, and as a struct so that a loop can hold a copy in registers and write it back afterwards.
/// </summary>
internal struct Xoshiro
{
    private ulong _s0, _s1, _s2, _s3;

    public Xoshiro(long seed)
    {
        var state = (ulong)seed;
        _s0 = SplitMix(ref state);
        _s1 = SplitMix(ref state);
        _s2 = SplitMix(ref state);
        _s3 = SplitMix(ref state);
    }

    [MethodImpl(Jit.Inlined)]
    public ulong NextBits()
    {
        var s0 = _s0;
        var s1 = _s1;
        var result = BitOperations.RotateLeft(s0 + _s3, 23) + s0;
        var s2 = _s2 ^ s0;
        var s3 = _s3 ^ s1;
        _s0 = s0 ^ s3;
        _s1 = s1 ^ s2;
        _s2 = s2 ^ (s1 << 17);
        _s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    [MethodImpl(Jit.Inlined)]
    public double NextUniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        var mixed = state;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
