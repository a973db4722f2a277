namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>Finds how far to go along a step. It tries as many strides at once as there are lanes.</summary>
internal sealed class LineSearch(Arena arena, int[] genes, Merit merit)
{
    private static readonly double[] Ladder = [1, 0.5, 2, 0.7, 1.4, 0.25, 4, 0.08];

    private readonly Candidate[] _probes = arena.NewCandidates(arena.Lanes);

    public Candidate End { get; } = arena.NewCandidate();

    /// <summary>The share of the step that leads to <see cref="End"/>; 0 when nothing was better.</summary>
    public double Stride { get; private set; }

    public double Gain { get; private set; }

    public IEnumerable<Batch> Along(Candidate origin, double[] direction, double promise, bool mayRefine)
    {
        var (start, centre) = (merit.Of(origin, origin), 1.0);
        (Stride, Gain) = (0, 0);
        for (var round = 0; round < (arena.Lanes > 1 ? 3 : 8) && Place(origin, direction, centre); round++)
        {
            yield return _probes;

            var before = Gain;
            for (var lane = 0; lane < _probes.Length; lane++)
            {
                var gain = start - merit.Of(_probes[lane], origin);
                if (gain > Gain)
                {
                    (Stride, Gain) = (centre * Ladder[lane], gain);
                    End.CopyFrom(_probes[lane]);
                }
            }

            if (Stride == 0)
            {
                var shortest = centre * Ladder[_probes.Length - 1];
                var vertex = Vertex(promise, shortest, merit.Of(_probes[^1], origin) - start);
                centre = Math.Clamp(vertex, 0.1 * shortest, 0.5 * shortest) / (arena.Lanes > 1 ? 2 : 1);
                continue;
            }

            centre = Math.Min(Vertex(promise, Stride, -Gain), 4 * Stride);
            if (!mayRefine || Gain == before || arena.Lanes > 1 || Math.Abs(centre / Stride - 1) < 0.3)
            {
                yield break;
            }
        }
    }

    /// <summary>The lowest point of the parabola that starts with this slope and has changed by so much at the stride.</summary>
    private static double Vertex(double slope, double stride, double change)
    {
        var bend = change - slope * stride;
        return bend > 0 ? -slope * stride * stride / (2 * bend) : double.MaxValue;
    }

    private bool Place(Candidate origin, double[] direction, double centre)
    {
        for (var lane = 0; lane < _probes.Length; lane++)
        {
            var probe = _probes[lane].Genes;
            origin.Genes.CopyTo(probe, 0);
            for (var index = 0; index < genes.Length; index++)
            {
                var gene = genes[index];
                probe[gene] = arena.Axes[gene].Snap(probe[gene] + centre * Ladder[lane] * direction[index] * arena.Range[gene]);
            }
        }

        return !_probes[0].Genes.AsSpan().SequenceEqual(origin.Genes);
    }
}
