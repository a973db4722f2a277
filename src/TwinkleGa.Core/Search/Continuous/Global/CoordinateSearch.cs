using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Global;

/// <summary>
/// Samples one gene of the best point at a time over its whole range, and refines the lowest local minima on that line by
/// bisection. It solves separable problems, however many local minima they have.
/// </summary>
internal sealed class CoordinateSearch(SearchContext context)
{
    // Tuned on the Functions, Designs, Paper and NIST suites. The samples on a line double after each sweep over the genes.
    private const int FewestSamples = 16;
    private const int MostSamples = 256;
    private const int Bisections = 6;
    private const int RefinedMinima = 4;

    private readonly List<LinePoint> _line = [];
    private readonly List<int> _minima = [];
    private readonly Candidate _origin = context.NewCandidate();
    private readonly Candidate[] _probes = context.NewCandidates(2 * RefinedMinima);
    private int _probeCount;

    public IEnumerable<Batch> Run()
    {
        for (var samples = FewestSamples; ; samples = Math.Min(2 * samples, MostSamples))
        {
            foreach (var gene in context.Twinkle(context.Free.Length).ToArray())
            {
                foreach (var batch in SearchLine(gene, (int)Math.Min(samples, context.Axes[gene].Levels)))
                {
                    yield return batch;
                }
            }
        }
    }

    private IEnumerable<Batch> SearchLine(int gene, int samples)
    {
        var axis = context.Axes[gene];
        _origin.CopyFrom(context.Best);
        _line.Clear();
        AddToLine(_origin, gene);
        var stratum = 0;
        var bisectionsLeft = axis.Kind == GeneKind.Choice ? 0 : Bisections;
        while (stratum < samples || bisectionsLeft > 0)
        {
            _probeCount = 0;
            if (stratum == samples)
            {
                BisectAroundMinima(gene);
                bisectionsLeft--;
            }

            for (; stratum < samples && _probeCount < _probes.Length; stratum++)
            {
                AddProbe(gene, axis.Draw((stratum + context.Random.NextUniform()) / samples));
            }

            if (_probeCount > 0)
            {
                var batch = new Batch(_probes, 0, _probeCount);
                yield return batch;

                foreach (var probe in batch)
                {
                    AddToLine(probe, gene);
                }
            }
        }
    }

    /// <summary>Probes the middle of the intervals on both sides of the lowest local minima, other than the origin.</summary>
    private void BisectAroundMinima(int gene)
    {
        _minima.Clear();
        for (var index = 0; index < _line.Count; index++)
        {
            var fitness = _line[index].Fitness;
            var isBelowLeft = index == 0 || fitness.CompareTo(_line[index - 1].Fitness) < 0;
            var isNotAboveRight = index == _line.Count - 1 || fitness.CompareTo(_line[index + 1].Fitness) <= 0;
            if (isBelowLeft && isNotAboveRight)
            {
                _minima.Add(index);
            }
        }

        _minima.Sort((first, second) => _line[first].Fitness.CompareTo(_line[second].Fitness));
        foreach (var minimum in _minima)
        {
            var position = _line[minimum].Position;
            for (var side = minimum - 1; side <= minimum + 1 && _probeCount < _probes.Length; side += 2)
            {
                if (side >= 0 && side < _line.Count && position != _origin.Genes[gene])
                {
                    AddProbe(gene, context.Axes[gene].Snap(position + (_line[side].Position - position) / 2));
                }
            }
        }
    }

    /// <summary>Adds a point to the next batch, unless the line holds it already.</summary>
    private void AddProbe(int gene, double position)
    {
        var probe = _probes[_probeCount];
        _origin.Genes.CopyTo(probe.Genes, 0);
        probe.Genes[gene] = position;
        if (_line.BinarySearch(new LinePoint(position, default)) < 0)
        {
            _probeCount++;
        }
    }

    private void AddToLine(Candidate scored, int gene)
    {
        var point = new LinePoint(scored.Genes[gene], (scored.Violation, scored.Cost));
        var index = _line.BinarySearch(point);
        _line.Insert(index < 0 ? ~index : index, point);
    }

    /// <summary>A scored point of the line. Points are ordered by their position.</summary>
    private readonly record struct LinePoint(double Position, (double Violation, double Cost) Fitness) : IComparable<LinePoint>
    {
        public int CompareTo(LinePoint other) => Position.CompareTo(other.Position);
    }
}
