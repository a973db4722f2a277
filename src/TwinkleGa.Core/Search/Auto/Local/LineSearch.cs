namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>Finds how far to go along a step. It tries as many strides at once as there are lanes.</summary>
internal sealed class LineSearch(SearchContext context, int[] genes, Merit merit, int residualCount)
{
    private static readonly double[] Ladder = [1, 0.5, 2, 0.7, 1.4, 0.25, 4, 0.08];

    private readonly Candidate[] _probes = context.NewCandidates(context.Lanes);
    private readonly double[] _direction = new double[genes.Length];
    private readonly double[] _bend = new double[genes.Length];

    public Candidate End { get; } = context.NewCandidate();

    /// <summary>The share of the step that leads to <see cref="End"/>; 0 when nothing was better.</summary>
    public double Stride { get; private set; }

    public double Gain { get; private set; }

    public IEnumerable<Batch> Along(Candidate origin, FiniteDifferences slopes, QuadraticProgram step, double promise)
    {
        var (start, centre) = (merit.Of(origin, origin), 1.0);
        var isCurved = residualCount > 0 || Array.Exists(step.Multipliers, multiplier => multiplier != 0);
        _probes[0].Residuals ??= residualCount > 0 ? new double[residualCount] : null;
        step.Direction.CopyTo(_direction, 0);
        Array.Clear(_bend);
        (Stride, Gain) = (0, 0);
        for (var round = 0; round < (context.Lanes > 1 ? 3 : 6) && Place(origin, centre); round++)
        {
            yield return _probes;

            var before = Gain;
            for (var lane = 0; lane < _probes.Length; lane++)
            {
                // Near a large limit, rounding in the cost can hide the last step to feasibility.
                var gain = start - merit.Of(_probes[lane], origin);
                gain = Math.Abs(gain) < 1e-12 * Math.Abs(start) && _probes[lane].Violation < origin.Violation / 2 ? 1e-12 * Math.Abs(start) : gain;
                if (gain > Gain)
                {
                    (Stride, Gain) = (centre * Ladder[lane], gain);
                    End.CopyFrom(_probes[lane]);
                }
            }

            if (round == 0 && isCurved && Gain < -0.25 * promise && Bend(origin, slopes, step))
            {
                continue;
            }

            if (Stride == 0)
            {
                var shortest = centre * Ladder[_probes.Length - 1];
                var vertex = Vertex(promise, shortest, merit.Of(_probes[^1], origin) - start);
                centre = Math.Clamp(vertex, 0.1 * shortest, 0.5 * shortest) / (context.Lanes > 1 ? 2 : 1);
                continue;
            }

            centre = Math.Min(Vertex(promise, Stride, -Gain), 4 * Stride);
            if (isCurved || Gain == before || context.Lanes > 1 || Math.Abs(centre / Stride - 1) < 0.3)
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

    /// <summary>
    /// The full step showed how the constraints and residuals curve. Solving again with that known bends the line into
    /// an arc that follows them: SQP's second-order correction, and in a fit the geodesic acceleration.
    /// </summary>
    private bool Bend(Candidate origin, FiniteDifferences slopes, QuadraticProgram step)
    {
        if (!double.IsFinite(merit.Of(_probes[0], origin)))
        {
            return false;
        }

        slopes.Absorb(origin, _probes[0], merit.Gaps);
        step.Solve(origin, slopes, merit.Gaps);
        step.Direction.CopyTo(_bend, 0);
        Algebra.AddScaled(_bend, -1, _direction);
        var isModest = Algebra.Dot(_bend, _bend) is var size && size > 0 && size < Algebra.Dot(_direction, _direction);
        if (!isModest)
        {
            Array.Clear(_bend);
        }

        return isModest;
    }

    private bool Place(Candidate origin, double centre)
    {
        for (var lane = 0; lane < _probes.Length; lane++)
        {
            var (probe, stride) = (_probes[lane].Genes, centre * Ladder[lane]);
            origin.Genes.CopyTo(probe, 0);
            for (var index = 0; index < genes.Length; index++)
            {
                var gene = genes[index];
                probe[gene] = context.Axes[gene].Snap(probe[gene] + stride * (_direction[index] + stride * _bend[index]) * context.Range[gene]);
            }
        }

        return !_probes[0].Genes.AsSpan().SequenceEqual(origin.Genes);
    }
}
