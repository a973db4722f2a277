using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// Twinkling at its narrowest: one gene of the best point at a time is tried over its whole range, and the deepest
/// valleys on that line are narrowed down. It solves problems whose variables act apart, however many valleys they have.
/// </summary>
internal sealed class CoordinateSearch(SearchContext context)
{
    private const int Narrowings = 6;
    private const int Valleys = 4;

    private readonly List<Mark> _line = [];
    private readonly List<int> _valleys = [];
    private readonly Candidate _origin = context.NewCandidate();
    private readonly Candidate[] _probes = context.NewCandidates(2 * Valleys);

    public IEnumerable<Batch> Run()
    {
        for (var points = 16; ; points = Math.Min(2 * points, 256))
        {
            foreach (var gene in context.Twinkle(context.Free.Length).ToArray())
            {
                foreach (var batch in Scan(gene, (int)Math.Min(points, context.Axes[gene].Levels)))
                {
                    yield return batch;
                }
            }
        }
    }

    private IEnumerable<Batch> Scan(int gene, int points)
    {
        var axis = context.Axes[gene];
        _origin.CopyFrom(context.Best);
        _line.Clear();
        _line.Add(new Mark(_origin.Genes[gene], _origin.Violation, _origin.Cost));
        for (int placed = 0, narrowings = axis.Kind == GeneKind.Choice ? 0 : Narrowings; placed < points || narrowings-- > 0;)
        {
            var count = 0;
            if (placed == points)
            {
                count = Narrow(gene);
            }

            for (; placed < points && count < _probes.Length; placed++)
            {
                count += Place(count, gene, axis.Draw((placed + context.Random.NextUniform()) / points));
            }

            if (count > 0)
            {
                yield return new Batch(_probes, 0, count);
                foreach (var probe in new Batch(_probes, 0, count))
                {
                    var mark = new Mark(probe.Genes[gene], probe.Violation, probe.Cost);
                    var place = _line.BinarySearch(mark);
                    _line.Insert(place < 0 ? ~place : place, mark);
                }
            }
        }
    }

    /// <summary>Halves the gaps on both sides of the deepest valleys.</summary>
    private int Narrow(int gene)
    {
        _valleys.Clear();
        for (var index = 0; index < _line.Count; index++)
        {
            var height = _line[index].Height;
            if ((index == 0 || height.CompareTo(_line[index - 1].Height) < 0) && (index == _line.Count - 1 || height.CompareTo(_line[index + 1].Height) <= 0))
            {
                _valleys.Add(index);
            }
        }

        _valleys.Sort((first, second) => _line[first].Height.CompareTo(_line[second].Height));
        var count = 0;
        foreach (var valley in _valleys)
        {
            for (var side = valley - 1; side <= valley + 1 && count < _probes.Length; side += 2)
            {
                if (side >= 0 && side < _line.Count && _line[valley].Gene != _origin.Genes[gene])
                {
                    count += Place(count, gene, context.Axes[gene].Snap(_line[valley].Gene + (_line[side].Gene - _line[valley].Gene) / 2));
                }
            }
        }

        return count;
    }

    private int Place(int probe, int gene, double value)
    {
        _origin.Genes.CopyTo(_probes[probe].Genes, 0);
        _probes[probe].Genes[gene] = value;
        return _line.BinarySearch(new Mark(value, 0, 0)) < 0 ? 1 : 0;
    }

    private readonly record struct Mark(double Gene, double Violation, double Cost) : IComparable<Mark>
    {
        public (double, double) Height => (Violation, Cost);

        public int CompareTo(Mark other) => Gene.CompareTo(other.Gene);
    }
}
