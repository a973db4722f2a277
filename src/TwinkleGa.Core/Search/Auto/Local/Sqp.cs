namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// Sequential quadratic programming on some of the genes. Without constraints that is a quasi-Newton method within
/// the bounds, and with a fit's curvature it is Levenberg-Marquardt.
/// </summary>
internal sealed class Sqp
{
    /// <summary>The most slopes of comparisons or of residuals that are kept: 8 bytes each.</summary>
    private const long MostSlopes = 200_000_000;

    private readonly SearchContext _context;
    private readonly int[] _genes;
    private readonly bool _isFit;
    private readonly FiniteDifferences _slopes;
    private readonly ICurvature _curvature;
    private readonly QuadraticProgram _step;
    private readonly Merit _merit;
    private readonly LineSearch _line;
    private readonly double[] _gradient;

    public Sqp(SearchContext context, int[] genes)
    {
        var rows = context.Problem.Objective.ResidualCount;
        (_context, _genes, _gradient) = (context, genes, new double[genes.Length]);
        _isFit = rows > 0 && !context.Problem.Maximize && genes.Length <= QuadraticProgram.MostLimits && (long)rows * genes.Length <= MostSlopes;
        _slopes = new FiniteDifferences(context, genes, _isFit ? rows : 0);
        _curvature = _isFit ? new LevenbergMarquardt(context, genes) : new Lbfgs(context, genes);
        _step = new QuadraticProgram(context, genes, _curvature);
        _merit = new Merit(context, genes);
        _line = new LineSearch(context, genes, _merit, _isFit ? rows : 0);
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

        // Stride: the share of the last step that was taken. Reach: the width of the differences. Pace: the recent gain of a step.
        var (stride, reach, pace, length, stumbles) = (0.0, 0.0, 0.0, 1.0, 0);
        var lastGain = _context.Best.Beats(point) ? _context.Progress.LastGain : -1;
        while (true)
        {
            foreach (var batch in _slopes.Measure(point, reach))
            {
                yield return batch;
            }

            var promise = Plan(point, stride);
            var isFlat = reach == 0 && stride == 0 && Array.TrueForAll(_slopes.Cost, slope => slope == 0);
            if (point.Feasible && !isFlat && -promise < 0.1 * Negligible(point))
            {
                yield break;
            }

            var (gain, violation) = (0.0, point.Violation);
            stride = 0;
            if (promise < 0 && double.IsFinite(promise) && !(isFlat && IsLeading(point) && point.Feasible))
            {
                foreach (var batch in _line.Along(point, _slopes, _step, promise))
                {
                    yield return batch;
                }

                (stride, gain) = (_line.Stride, _line.Gain);
            }

            if (stride > 0)
            {
                point.CopyFrom(_line.End);
            }

            // A step stumbles when it has to be cut very short, or gains little of what it promised.
            var isHonest = gain > -0.02 * stride * promise && stride > 0.01;
            length = isHonest ? stride * Math.Sqrt(Algebra.Dot(_step.Direction, _step.Direction)) : length;
            stumbles = isHonest ? 0 : stumbles + 1;
            pace = Math.Max(gain, pace * 0.5);
            if (stride == 0 || stumbles >= 2)
            {
                // Rounding, jitter or a kink has spoiled the differences. Wider ones see past that, and narrow as they fail in turn.
                reach = reach == 0 ? Math.Clamp(length, 3e-8, 0.05) : Math.Min(length, reach / 10);
                if (_isFit || reach < 1e-8 || !IsLeading(point) || lastGain == _context.Progress.LastGain)
                {
                    yield break;
                }

                if (length > 1e-3)
                {
                    _curvature.Reset();
                }

                (stride, stumbles) = (0, 0);
            }
            else if (!(point.Violation < violation / 2) && pace < Negligible(point))
            {
                yield break;
            }
        }
    }

    private bool IsLeading(Candidate point) => !_context.Best.Beats(point) || !_context.Progress.Differ(point, _context.Best);

    /// <summary>A descent that trails the best point goes on only while its pace can close the distance.</summary>
    private double Negligible(Candidate point) =>
        Math.Max(_context.Best.Feasible ? 0.02 * (point.Cost - _context.Best.Cost) : 0, 1e-12 * Math.Abs(point.Cost) + 1e-6 * _context.Progress.Resolution(point.Cost));

    private double Plan(Candidate point, double stride)
    {
        if (_step.IsCompromise && !_isFit)
        {
            // The multipliers of limits that contradicted each other say nothing about the problem.
            _curvature.Reset();
            _merit.Reset(_slopes.Gaps.Length);
            stride = 0;
        }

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
        for (var index = 0; index < _genes.Length && _genes.Length > QuadraticProgram.MostLimits; index++)
        {
            var axis = _context.Axes[_genes[index]];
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
