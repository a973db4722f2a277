using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Operators;

/// <summary>Equation 7: redraws μ m n distinct genes of the whole population, parents included.</summary>
internal sealed class Mutation(SearchSpace space, int populationSize, double rate)
{
    private const int ChunkLength = 256;

    private readonly (int Position, int Row, double Gene)[] _chunk = new (int, int, double)[ChunkLength];
    private readonly RandomSubset _positions = new(populationSize * space.Width);
    private readonly int _count = (int)Math.Round(rate * populationSize * space.Width, MidpointRounding.AwayFromZero);

    [MethodImpl(Jit.Hot)]
    public void Apply(Population population, RandomSource random)
    {
        var genes = population.Genes;
        var width = (uint)space.Width;
        _positions.Clear();
        for (var left = _count; left > 0;)
        {
            var chunk = _chunk.AsSpan(0, Math.Min(left, ChunkLength));
            foreach (ref var mutation in chunk)
            {
                var position = _positions.AddOneOf(left, random);
                left--;
                var (row, gene) = Math.DivRem((uint)position, width);
                mutation = (position, (int)row, space.Draw((int)gene, random.NextUniform()));
            }

            // Each of these misses the cache. In a loop of their own the waits overlap.
            foreach (var (position, row, gene) in chunk)
            {
                if (gene != genes[position])
                {
                    genes[position] = gene;
                    population.MarkChanged(row);
                }
            }
        }
    }
}
