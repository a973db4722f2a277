namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// Sequential quadratic programming on some of the genes. Without constraints that is a quasi-Newton method within
/// the bounds, and with a fit's curvature it is Levenberg-Marquardt.
/// </summary>
internal sealed class Descent
{
    /// <summary>The most slopes of comparisons or of residuals that are kept: 8 bytes each.</summary>
    private const long MostSlopes = 200_000_000;

    private readonly Arena _arena;
    private readonly int[] _genes;
    private readonly bool _isFit;
    private readonly Slopes _slopes;
    private readonly ICurvature _curvature;
    private readonly QuadraticStep _step;
    private readonly Merit _merit;
    private readonly LineSearch _line;
    private readonly double[] _gradient;

    public Descent(Arena arena, int[] genes)
    {
        var rows = arena.Problem.Objective.ResidualCount;
        (_arena, _genes, _gradient) = (arena, genes, new double[genes.Length]);
        _isFit = rows > 0 && !arena.Problem.Maximize && genes.Length <= QuadraticStep.MostLimits && (long)rows * genes.Length <= MostSlopes && arena.Uses(AutoParts.Residuals);
        _slopes = new Slopes(arena, genes, _isFit ? rows : 0);
        _curvature = _isFit ? new LevenbergMarquardt(arena, genes) : new QuasiNewton(arena, genes);
        _step = new QuadraticStep(arena, genes, _curvature);
        _merit = new Merit(arena, genes);
        _line = new LineSearch(arena, genes, _merit);
    }

    /// <summary>Moves a scored point downhill, for as long as that may lead to a new best.</summary>
    public IEnumerable<Batch> From(Candidate point)
    {
        var comparisons = point.Result.Comparisons.Length;
        if (point.Failed || _genes.Length == 0 || (long)comparisons * _genes.Length > MostSlopes / 50)
        {
            yield break;
        }

        _curvature.Reset();
        _merit.Reset(comparisons);
        Array.Clear(_step.Multipliers);
        var (stride, isCentral, pace, slow) = (0.0, false, 0.0, 0);
        while (true)
        {
            foreach (var batch in _slopes.Measure(point, isCentral))
            {
                yield return batch;
            }

            var promise = Plan(point, stride);
            if (!(promise < 0 && double.IsFinite(promise)) || (point.Feasible && -promise < 1e-14 * Math.Abs(point.Cost)))
            {
                yield break;
            }

            foreach (var batch in _line.Along(point, _step.Direction, promise, mayRefine: !_isFit && _step.Multipliers.All(multiplier => multiplier == 0)))
            {
                yield return batch;
            }

            stride = _line.Stride;
            if (stride > 0)
            {
                point.CopyFrom(_line.End);
            }

            // A descent that trails the best point goes on only while its pace can close the distance.
            var behind = _arena.Best.Feasible ? Math.Max(0, point.Cost - _arena.Best.Cost) : 0;
            pace = Math.Max(_line.Gain, pace * 0.5);
            slow = stride < 0.01 ? slow + 1 : 0;
            if (pace < 1e-3 * behind || pace < 1e-12 * Math.Abs(point.Cost) || pace < 1e-6 * _arena.Progress.Resolution(point.Cost))
            {
                yield break;
            }

            if (stride == 0 || slow >= 3)
            {
                if (isCentral || _isFit || behind > _arena.Progress.Resolution(point.Cost))
                {
                    yield break;
                }

                (isCentral, stride, slow) = (true, 0, 0);
            }
        }
    }

    private double Plan(Candidate point, double stride)
    {
        _step.Lagrangian(_slopes, _gradient);
        HoldAtBounds(point, _gradient, _slopes.Cost);
        _curvature.Update(point, _slopes, _gradient, _step, stride);
        _merit.Aim(point, _slopes);
        _step.Solve(point, _slopes, _merit.Gaps);
        return _merit.Price(point, _slopes, _step);
    }

    /// <summary>With too many genes for the step to take in their bounds, one that presses on its bound drops out.</summary>
    private void HoldAtBounds(Candidate point, double[] gradient, double[] cost)
    {
        for (var index = 0; index < _genes.Length && _genes.Length > QuadraticStep.MostLimits; index++)
        {
            var axis = _arena.Axes[_genes[index]];
            if (point.Genes[_genes[index]] == (gradient[index] > 0 ? axis.Lower : axis.Upper))
            {
                gradient[index] = cost[index] = _step.Gradient[index] = 0;
                foreach (var row in _slopes.Gaps)
                {
                    row[index] = 0;
                }
            }
        }
    }
}
