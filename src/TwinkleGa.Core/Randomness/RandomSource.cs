namespace TwinkleGa.Core.Randomness;

/// <summary>A run's one stream of random numbers.</summary>
internal sealed class RandomSource(long seed)
{
    private Xoshiro _generator = new(seed);

    public ref Xoshiro Generator => ref _generator;

    [MethodImpl(Jit.Inlined)]
    public ulong NextBits() => _generator.NextBits();

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(Jit.Inlined)]
    public double NextUniform() => _generator.NextUniform();

    [MethodImpl(Jit.Hot)]
    public void FillUniform(Span<double> values)
    {
        var generator = _generator;
        foreach (ref var value in values)
        {
            value = generator.NextUniform();
        }

        _generator = generator;
    }

    /// <summary>Uniform on 0..count-1, with a bias below count / 2^64.</summary>
    [MethodImpl(Jit.Inlined)]
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Uniform on 0..count-1 without <paramref name="taken"/>.</summary>
    [MethodImpl(Jit.Inlined)]
    public int NextOtherIndex(int count, int taken)
    {
        var index = NextIndex(count - 1);
        return index + (index >= taken ? 1 : 0);
    }

    public double NextNormal() => Ziggurat.Sample(this);
}
