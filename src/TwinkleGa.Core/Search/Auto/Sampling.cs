using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// Draws each generation from a normal distribution that learns its shape, and starts again with twice the
/// population when it settles: Auger and Hansen's IPOP-CMA-ES. It sees through ripples, kinks and rotations.
/// </summary>
internal sealed class Sampling(Arena arena)
{
    /// <summary>The share of a range, at each end, over which the fold at a bound is rounded off.</summary>
    private const double Rim = 0.05;

    private readonly int[] _ordered = arena.FreeWhere(kind => kind != GeneKind.Choice);
    private readonly int[] _choices = arena.FreeWhere(kind => kind == GeneKind.Choice);
    private readonly Candidate _record = arena.NewCandidate();

    /// <summary>The distribution's mean, with the choices of the latest generation's best.</summary>
    public Candidate Centre { get; } = arena.NewCandidate();

    public IEnumerable<Batch> Run()
    {
        var size = arena.FillLanes((4 + (int)(3 * Math.Log(_ordered.Length + 1))) * (arena.Problem.Noisy ? 2 : 1));
        for (Centre.CopyFrom(arena.Best); ; size = Math.Min(2 * size, arena.LargestBatch))
        {
            foreach (var batch in Evolve(Math.Min(size, arena.LargestBatch)))
            {
                yield return batch;
            }

            Centre.CopyFrom(arena.Problem.Noisy ? arena.Best : arena.Scatter(1)[0]);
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

    private IEnumerable<Batch> Evolve(int size)
    {
        var start = Array.ConvertAll(_ordered, gene => (Centre.Genes[gene] - arena.Axes[gene].Lower) / arena.Range[gene]);
        var normal = new AdaptiveNormal(start, 0.2, size);
        var (drawn, ranked, position) = (arena.NewCandidates(size), new int[size], new double[_ordered.Length]);
        var (parents, children) = (arena.Scatter(_choices.Length > 0 ? size : 0), drawn);
        Comparison<int> order = (first, second) => Candidate.Compare(drawn[first], drawn[second]);
        var (calm, barren, patience) = (0, 0, 10 + 30 * _ordered.Length / size);
        _record.Violation = double.PositiveInfinity;
        while (calm < 5 && barren < 4 * patience + 20)
        {
            for (var row = 0; row < size; row++)
            {
                normal.Draw(row, arena.Random, position);
                Place(position, children[row]);
                Inherit(parents, children[row]);
                ranked[row] = row;
            }

            yield return children;

            ranked.AsSpan().Sort(order);
            var best = children[ranked[0]];
            (calm, barren) = (arena.HasSettled(best, children[ranked[size * 3 / 4]]) ? calm + 1 : 0, barren + 1);
            if (children[ranked[size / 2]].Beats(_record))
            {
                _record.CopyFrom(children[ranked[size / 2]]);
                barren = 0;
            }

            for (var rank = 0; rank < parents.Length; rank++)
            {
                parents[rank].CopyFrom(children[ranked[rank]]);
            }

            arena.Shown = children;
            if (_ordered.Length > 0 && !normal.Learn(ranked))
            {
                yield break;
            }

            Centre.CopyFrom(best);
            Place(normal.Mean, Centre);
        }
    }

    private void Place(double[] position, Candidate candidate)
    {
        for (var index = 0; index < _ordered.Length; index++)
        {
            var axis = arena.Axes[_ordered[index]];
            candidate.Genes[_ordered[index]] = axis.Draw(Fold(position[index]));
        }
    }

    /// <summary>A choice has no mean, so it comes from the better half of the last generation, or now and then from anywhere.</summary>
    private void Inherit(Candidate[] parents, Candidate child)
    {
        foreach (var gene in _choices)
        {
            child.Genes[gene] = arena.Random.NextIndex(4 * _choices.Length + 4) == 0
                ? arena.Axes[gene].Draw(arena.Random.NextUniform())
                : parents[arena.Random.NextIndex(parents.Length / 2)].Genes[gene];
        }
    }
}
