using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The local search for discrete genes. It moves each to a next level, then random pairs of them, since a constraint
/// often allows only an exchange. Where a move does not help by itself, the real genes get a chance to follow it.
/// </summary>
internal sealed class Neighbours(Arena arena, Descent follower)
{
    private readonly int[] _genes = arena.FreeWhere(kind => kind != GeneKind.Continuous);
    private readonly Candidate[] _probes = arena.NewCandidates(arena.Lanes);

    public IEnumerable<Batch> From(Candidate point)
    {
        var singles = 2 * _genes.Length;
        var moves = _genes.Length < 2 ? singles : (int)(2 * singles);
        for (int turn = 0, tried = 0; tried < moves;)
        {
            var count = 0;
            for (; count < _probes.Length && tried < moves; tried++)
            {
                var probe = _probes[count].Genes;
                point.Genes.CopyTo(probe, 0);
                var (first, second) = (arena.Random.NextIndex(singles), arena.Random.NextIndex(singles));
                var moved = tried < singles ? Move(probe, turn++ % singles) : first / 2 != second / 2 && Move(probe, first) && Move(probe, second);
                count += moved ? 1 : 0;
            }

            if (count == 0)
            {
                continue;
            }

            yield return new Batch(_probes, 0, count);

            _probes.AsSpan(0, count).Sort(Candidate.Compare);
            for (var index = 0; index < count; index++)
            {
                foreach (var batch in follower.From(_probes[index]))
                {
                    yield return batch;
                }

                if (_probes[index].Beats(point))
                {
                    point.CopyFrom(_probes[index]);
                    tried = 0;
                    break;
                }
            }
        }
    }

    /// <summary>Each gene has two moves, down and up. Returns false where a bound is in the way.</summary>
    private bool Move(double[] point, int move)
    {
        var gene = _genes[move / 2];
        var (axis, old) = (arena.Axes[gene], point[gene]);
        point[gene] = axis.Kind == GeneKind.Choice ? arena.Random.NextOtherIndex((int)axis.Levels, (int)old) : axis.Shift(old, move % 2 == 0 ? -1 : 1);
        return point[gene] != old;
    }
}
