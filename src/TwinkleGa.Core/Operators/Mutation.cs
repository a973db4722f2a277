using System.Numerics;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Operators;

/// <summary>Equation 7: redraws μ m n distinct genes of the whole population, parents included.</summary>
internal sealed class Mutation(SearchSpace space, int populationSize, double rate)
{
    private readonly RandomSubset _positions = new(populationSize * space.Width);
    private readonly int _count = (int)Math.Round(rate * populationSize * space.Width, MidpointRounding.AwayFromZero);

    public void Apply(Population population, RandomSource random)
    {
        _positions.Draw(_count, random);
        var words = _positions.Words;
        for (var word = 0; word < words.Length; word++)
        {
            for (var bits = words[word]; bits != 0; bits &= bits - 1)
            {
                var position = word * 64 + BitOperations.TrailingZeroCount(bits);
                var (row, gene) = Math.DivRem(position, space.Width);
                var redrawn = space.Genes[gene].Draw(random.NextUniform());
                if (redrawn != population.Genes[position])
                {
                    population.Genes[position] = redrawn;
                    population.MarkChanged(row);
                }
            }
        }
    }
}
