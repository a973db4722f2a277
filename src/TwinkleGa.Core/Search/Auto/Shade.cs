using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// The paper's algorithm, grown up. A child is an affine combination of four parents in its twinkling genes, and
/// competes with its own parent. The weights and twinkling dimensions that succeed are remembered and drawn
/// again, as in Tanabe and Fukunaga's SHADE. A population that has settled gives way to one twice as large.
/// </summary>
internal sealed class Shade(SearchContext context)
{
    private const int Memories = 6;
    private const int BarrenGenerations = 100;

    public IEnumerable<Batch> Run()
    {
        for (var size = context.FillLanes(Math.Clamp(3 * context.Free.Length, 16, 96)); ; size *= 2)
        {
            size = Math.Min(size, context.LargestBatch);
            foreach (var batch in Evolve(context.Scatter(size)))
            {
                yield return batch;
            }
        }
    }

    private IEnumerable<Batch> Evolve(Candidate[] parents)
    {
        yield return parents;

        var children = context.NewCandidates(parents.Length);
        var recipes = new Recipe[parents.Length];
        Recipe[] memory = [.. Enumerable.Range(0, Memories).Select(slot => new Recipe(0.5, (slot + 0.5) / Memories))];
        Array.Sort(parents, Candidate.Compare);
        for (int generation = 0, barren = 0; barren < BarrenGenerations && !context.HasSettled(parents[0], parents[^1]); generation++)
        {
            context.Shown = parents;
            for (var row = 0; row < parents.Length; row++)
            {
                recipes[row] = Vary(memory[context.Random.NextIndex(Memories)]);
                Breed(parents, row, recipes[row], children[row].Genes);
            }

            yield return children;

            var learned = Select(parents, children, recipes);
            memory[generation % Memories] = learned ?? memory[generation % Memories];
            barren = learned is null ? barren + 1 : 0;
            Array.Sort(parents, Candidate.Compare);
        }
    }

    /// <summary>Keeps each child that is no worse than its parent. Returns the mean recipe of the better ones, weighted by their gains.</summary>
    private static Recipe? Select(Candidate[] parents, Candidate[] children, Recipe[] recipes)
    {
        var (total, weights, squares, shares) = (0.0, 0.0, 0.0, 0.0);
        for (var row = 0; row < parents.Length; row++)
        {
            var (parent, child, (weight, share)) = (parents[row], children[row], recipes[row]);
            if (child.Beats(parent))
            {
                var gain = Math.Clamp(parent.Feasible ? parent.Cost - child.Cost : parent.Violation - child.Violation, 1e-100, 1e100);
                (total, weights, squares, shares) = (total + gain, weights + gain * weight, squares + gain * weight * weight, shares + gain * share);
            }

            (parents[row], children[row]) = parent.Beats(child) ? (parent, child) : (child, parent);
        }

        return total > 0 ? new Recipe(squares / weights, shares / total) : null;
    }

    private Recipe Vary(Recipe recipe)
    {
        double weight;
        do
        {
            weight = recipe.Weight + 0.1 * Math.Tan(Math.PI * (context.Random.NextUniform() - 0.5));
        }
        while (weight <= 0);

        return new Recipe(Math.Min(weight, 1), Math.Clamp(recipe.Share + 0.1 * context.Random.NextNormal(), 0, 1));
    }

    private void Breed(Candidate[] ranked, int row, Recipe recipe, double[] child)
    {
        var random = context.Random;
        var first = random.NextOtherIndex(ranked.Length, row);
        var (own, elite) = (ranked[row].Genes, ranked[random.NextIndex(Math.Max(2, (int)(ranked.Length * 0.2)))].Genes);
        var (plus, minus) = (ranked[first].Genes, ranked[random.NextOtherIndex(ranked.Length, first)].Genes);
        own.CopyTo(child, 0);
        foreach (var gene in context.Twinkle((int)(recipe.Share * context.Free.Length + 1)))
        {
            var axis = context.Axes[gene];
            if (axis.Kind == GeneKind.Choice)
            {
                // A choice has no values in between: it is inherited, or drawn anew where the mates disagree.
                var donor = random.NextUniform() < recipe.Weight ? elite : plus;
                child[gene] = plus[gene] != minus[gene] && random.NextUniform() < recipe.Weight / 2 ? axis.Draw(random.NextUniform()) : donor[gene];
                continue;
            }

            // Stopping halfway to a bound keeps the population from piling up on it.
            var value = own[gene] + recipe.Weight * (elite[gene] - own[gene]) + recipe.Weight * (plus[gene] - minus[gene]);
            var inside = Math.Clamp(value, axis.Lower, axis.Upper);
            child[gene] = axis.Snap(inside == value || axis.Kind == GeneKind.Ordinal ? value : own[gene] + (inside - own[gene]) / 2);
        }
    }

    /// <param name="Share">The twinkling dimension as a share of the genes.</param>
    private readonly record struct Recipe(double Weight, double Share);
}
