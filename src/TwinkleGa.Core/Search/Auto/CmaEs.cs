using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// Draws each generation from a normal distribution that learns its shape, and starts again with three times the
/// population when it settles: Auger and Hansen's IPOP-CMA-ES. It sees through ripples, kinks and rotations.
/// </summary>
internal sealed class CmaEs(SearchContext context)
{
    /// <summary>The share of a range, at each end, over which the fold at a bound is rounded off.</summary>
    private const double Rim = 0.05;

    private readonly int[] _ordered = context.FreeWhere(kind => kind != GeneKind.Choice);
    private readonly int[] _choices = context.FreeWhere(kind => kind == GeneKind.Choice);

    /// <summary>The distribution's mean, with the choices of the latest generation's best.</summary>
    public Candidate Centre { get; } = context.NewCandidate();

    public IEnumerable<Batch> Run()
    {
        var size = context.FillLanes(4 + (int)(3 * Math.Log(_ordered.Length + 1)));
        for (var start = context.Best; ; size = Math.Min(3 * size, context.LargestBatch))
        {
            foreach (var batch in Evolve(start, Math.Min(size, context.LargestBatch)))
            {
                yield return batch;
            }

            start = context.Problem.Noisy ? context.Best : context.Scatter(1)[0];
        }
    }

    /// <summary>Maps the whole line smoothly onto 0..1, so that the distribution never meets a wall.</summary>
    private static double Fold(double position)
    {
        const double Width = 1 + 2 * Rim;
        var inside = position is > -Rim and < 1 + Rim ? position + Rim : Math.Abs(Math.IEEERemainder(position + Rim, 2 * Width));
        return inside < 2 * Rim ? inside * inside / (4 * Rim)
            : inside > Width - 2 * Rim ? 1 - (Width - inside) * (Width - inside) / (4 * Rim)
            : inside - Rim;
    }

    private IEnumerable<Batch> Evolve(Candidate start, int size)
    {
        var mean = Array.ConvertAll(_ordered, gene => (start.Genes[gene] - context.Axes[gene].Lower) / context.Range[gene]);
        var normal = new CmaEsState(mean, 0.2, size, Array.ConvertAll(_ordered, gene => 0.2 / context.Axes[gene].Levels));
        var (children, parents) = (context.NewCandidates(size), context.Scatter(_choices.Length > 0 ? size : 0));
        var (ranking, position) = (new CmaEsRanking(context, children), new double[_ordered.Length]);
        while (!ranking.HasStalled)
        {
            for (var row = 0; row < size; row++)
            {
                normal.Draw(row, context.Random, position);
                Place(position, children[row]);
                Inherit(parents, children[row]);
            }

            yield return children;

            var ranked = ranking.Rank();
            for (var rank = 0; rank < parents.Length; rank++)
            {
                parents[rank].CopyFrom(children[ranked[rank]]);
            }

            context.Shown = children;
            if (_ordered.Length > 0 && !normal.Learn(ranked))
            {
                yield break;
            }

            Centre.CopyFrom(children[ranked[0]]);
            Place(normal.Mean, Centre);
        }
    }

    private void Place(double[] position, Candidate candidate)
    {
        for (var index = 0; index < _ordered.Length; index++)
        {
            var axis = context.Axes[_ordered[index]];
            candidate.Genes[_ordered[index]] = axis.Draw(Fold(position[index]));
        }
    }

    /// <summary>A choice has no mean, so it comes from the better half of the last generation, or now and then from anywhere.</summary>
    private void Inherit(Candidate[] parents, Candidate child)
    {
        foreach (var gene in _choices)
        {
            child.Genes[gene] = context.Random.NextIndex(4 * _choices.Length + 4) == 0
                ? context.Axes[gene].Draw(context.Random.NextUniform())
                : parents[context.Random.NextIndex(parents.Length / 2)].Genes[gene];
        }
    }
}
