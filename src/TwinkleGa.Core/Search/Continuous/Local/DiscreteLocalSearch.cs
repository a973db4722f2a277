using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>
/// The local search for discrete genes. It tries each single move, then the exchanges that those suggest.
/// Where a move does not help by itself, SQP adjusts the real genes before the move is judged.
/// </summary>
internal sealed class DiscreteLocalSearch(SearchContext context, Sqp continuousSqp)
{
    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const int MaxMovesPerGene = 6;

    private readonly int[] _genes = context.FreeWhere(kind => kind != GeneKind.Continuous);
    private readonly Candidate[] _probes = context.NewCandidates(context.BatchMultiple);
    private readonly Exchanges _exchanges = new(context);
    private int _geneCursor;
    private bool _hasMoved;

    public IEnumerable<Batch> From(Candidate point)
    {
        do
        {
            _hasMoved = false;
            _exchanges.Clear();
            var singles = FirstImprovement(point, Singles(point));
            var compounds = FirstImprovement(point, _exchanges.Suggest(point));
            foreach (var batch in singles.Concat(compounds))
            {
                yield return batch;
            }
        }
        while (_hasMoved);
    }

    /// <summary>Takes the first neighbour that is better.</summary>
    private IEnumerable<Batch> FirstImprovement(Candidate point, IEnumerable<GeneChange[]> neighbours)
    {
        foreach (var group in _hasMoved || point.Failed ? [] : neighbours.Chunk(_probes.Length))
        {
            for (var lane = 0; lane < group.Length; lane++)
            {
                point.Genes.CopyTo(_probes[lane].Genes, 0);
                foreach (var move in group[lane])
                {
                    _probes[lane].Genes[move.Gene] = move.Value;
                }
            }

            yield return new Batch(_probes, 0, group.Length);

            for (var lane = 0; lane < group.Length; lane++)
            {
                _exchanges.Note(point, group[lane], _probes[lane]);
            }

            _probes.AsSpan(0, group.Length).Sort(Candidate.Compare);
            foreach (var probe in new Batch(_probes, 0, group.Length))
            {
                foreach (var batch in continuousSqp.From(probe))
                {
                    yield return batch;
                }

                if (probe.Beats(point))
                {
                    point.CopyFrom(probe);
                    _hasMoved = true;
                    yield break;
                }
            }
        }
    }

    /// <summary>Goes on from the gene at which the last round stopped.</summary>
    private IEnumerable<GeneChange[]> Singles(Candidate point)
    {
        for (var visited = 0; visited < _genes.Length; visited++)
        {
            _geneCursor = (_geneCursor + 1) % _genes.Length;
            foreach (var move in Moves(point, _genes[_geneCursor]))
            {
                yield return [move];
            }
        }
    }

    /// <summary>The next level on each side, or some of the other choices, in random order.</summary>
    private IEnumerable<GeneChange> Moves(Candidate point, int gene)
    {
        var axis = context.Axes[gene];
        var old = point.Genes[gene];
        var isChoice = axis.Kind == GeneKind.Choice;
        var options = isChoice ? (int)axis.Levels - 1 : 2;
        var first = context.Random.NextIndex(options);
        for (var index = 0; index < Math.Min(options, MaxMovesPerGene); index++)
        {
            var option = (first + index) % options;
            var value = isChoice ? (old + 1 + option) % axis.Levels : axis.Shift(old, 2 * option - 1);
            if (value != old)
            {
                yield return new(gene, value);
            }
        }
    }
}

internal readonly record struct GeneChange(int Gene, double Value);
