namespace TwinkleGa.Core.Randomness;

/// <summary>A set of distinct positions out of 0..size-1, one bit for each.</summary>
internal sealed class RandomSubset(int size)
{
    private readonly ulong[] _words = new ulong[(size + 63) / 64];

    public int Size => size;

    public ReadOnlySpan<ulong> Words => _words;

    public bool Contains(int position) => (_words[position >> 6] >> position & 1) != 0;

    /// <summary>Floyd's algorithm: every subset of <paramref name="count"/> positions is equally likely.</summary>
    public void Draw(int count, RandomSource random)
    {
        // Drawing the positions to leave out is cheaper once they are fewer.
        var drawn = Math.Min(count, size - count);
        var words = _words;
        words.AsSpan().Clear();
        for (var last = size - drawn; last < size; last++)
        {
            var position = random.NextIndex(last + 1);
            position += (last - position) & -(int)(words[position >> 6] >> position & 1);
            words[position >> 6] |= 1UL << position;
        }

        var flip = (ulong)((long)(drawn - count) >> 63);
        for (var word = 0; word < words.Length; word++)
        {
            words[word] ^= flip;
        }

        words[^1] &= ulong.MaxValue >> -size;
    }
}
