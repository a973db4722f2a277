using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Operators;

/// <summary>Equation 7: redraws μ m n distinct genes of the whole population, parents included.</summary>
internal sealed class Mutation(SearchSpace space, int populationSize, double rate)
{
    private readonly RandomSubset _positions = new(populationSize * space.Width);
    private readonly int _count = (int)Math.Round(rate * populationSize * space.Width, MidpointRounding.AwayFromZero);

    [MethodImpl(Jit.Hot)]
    public void Apply(Population population, RandomSource random)
    {
        _positions.Clear();
        for (var left = _count; left > 0; left--)
        {
            var position = _positions.AddOneOf(left, random);
            var (row, gene) = Math.DivRem(position, space.Width);
            var redrawn = space.Draw(gene, random.NextUniform());
            if (redrawn != population.Genes[position])
            {
                population.Genes[position] = redrawn;
                population.MarkChanged(row);
            }
        }
    }
}
