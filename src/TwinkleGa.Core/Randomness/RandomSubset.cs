namespace TwinkleGa.Core.Randomness;

/// <summary>A set of distinct positions out of 0..size-1, one bit for each.</summary>
internal sealed class RandomSubset(int size)
{
    /// <summary>So many tosses settle most words, and a fixed count is one that the processor can predict.</summary>
    private const int UsualTosses = 8;

    private readonly ulong[] _words = new ulong[(size + 63) / 64];

    public ReadOnlySpan<ulong> Words => _words;

    [MethodImpl(Jit.Inlined)]
    public bool Contains(int position) => (_words[position >> 6] >> position & 1) != 0;

    public void Clear() => _words.AsSpan().Clear();

    public void Fill() => _words.AsSpan().Fill(ulong.MaxValue);

    /// <summary>Every subset of <paramref name="count"/> positions is equally likely.</summary>
    [MethodImpl(Jit.Hot)]
    public void Draw(int count, RandomSource random)
    {
        Clear();
        for (var left = count; left > 0; left--)
        {
            AddOneOf(left, random);
        }
    }

    /// <summary>One step of Floyd's algorithm, with <paramref name="left"/> positions still to draw. Gives the one added.</summary>
    [MethodImpl(Jit.Inlined)]
    public int AddOneOf(int left, RandomSource random)
    {
        var last = size - left;
        var position = random.NextIndex(last + 1);
        if (Contains(position))
        {
            position = last;
        }

        _words[position >> 6] |= 1UL << position;
        return position;
    }

    /// <summary>
    /// Every count from 1 to size is equally likely, and so is every subset of one count. That is exactly what comes of
    /// drawing a chance uniformly and taking each position with it (Bayes's billiard table), which goes 64 positions at a time.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void DrawAnyCount(RandomSource random)
    {
        var generator = random.Generator;
        var words = _words;
        for (var taken = 0UL; taken == 0;)
        {
            var chance = (long)generator.NextBits();
            for (var word = 0; word < words.Length; word++)
            {
                // Each position tosses until heads, and takes the binary digit of the chance at that toss.
                var tossing = word < words.Length - 1 ? ulong.MaxValue : ulong.MaxValue >> -size;
                var digits = chance;
                var chosen = 0UL;
                for (var toss = 0; toss < UsualTosses || tossing != 0; toss++, digits <<= 1)
                {
                    var heads = tossing & generator.NextBits();
                    chosen |= heads & (ulong)(digits >> 63);
                    tossing ^= heads;
                }

                words[word] = chosen;
                taken |= chosen;
            }
        }

        random.Generator = generator;
    }
}
