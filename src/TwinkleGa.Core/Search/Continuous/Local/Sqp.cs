using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>
/// Sequential quadratic programming on some of the genes. Without constraints that is a quasi-Newton method within
/// the bounds, and with a fit's curvature it is Levenberg-Marquardt.
/// </summary>
internal sealed class Sqp
{
    // The most entries of a Jacobian that are kept, at 8 bytes each.
    private const long MaxConstraintDerivatives = 4_000_000;

    // When a step is poor and when to stop, tuned on the Functions, Designs, Paper and NIST suites.
    private const double SufficientDecrease = 0.02;
    private const double MinGoodStepLength = 0.01;
    private const int MaxPoorSteps = 2;
    private const double RecentDecreaseDecay = 0.5;
    private const double PredictedShareOfNegligible = 0.1;
    private const double NegligibleShareOfLag = 0.02;
    private const double NegligibleShareOfCost = 1e-12;
    private const double NegligibleShareOfSquares = 1e-11;
    private const double MostResolutionsAhead = 4;
    private const double NegligibleShareOfResolution = 1e-6;

    /// <summary>A fit can creep along a valley without end, and other starts must not wait for that. It was not tuned.</summary>
    private const int MaxStepsInFits = 150;

    // The width of central differences and the norm of a step, as shares of a range, tuned on the same suites.
    private const double MaxWidth = 0.05;
    private const double MinWidth = 1e-8;
    private const double WidthDivisor = 10;
    private const double MaxStepNormToKeepCurvature = 1e-3;

    private readonly SearchContext _context;
    private readonly LocalFrame _frame;
    private readonly FiniteDifferences _derivatives;
    private readonly ICurvature _curvature;
    private readonly QuadraticProgram _step;
    private readonly Merit _merit;
    private readonly LineSearch _lineSearch;
    private readonly double[] _lagrangianGradient;
    private readonly HashSet<PointKey> _visited = [];

    public Sqp(SearchContext context, int[] genes)
    {
        _context = context;
        _frame = new LocalFrame(context, genes, context.IsFit);
        _lagrangianGradient = new double[genes.Length];
        _derivatives = new FiniteDifferences(context, _frame, context.Fit);
        _curvature = context.Fit is { } fit ? new LevenbergMarquardt(_frame, fit) : new QuasiNewton(_frame);
        _step = new QuadraticProgram(genes.Length, _curvature.Solve);
        _merit = new Merit(context, _frame);
        _lineSearch = new LineSearch(context, _frame, _merit, context.Fit?.Rows ?? 0);
    }

    /// <summary>Whether the last descent was still moving when its turn ended.</summary>
    public bool WasInterrupted { get; private set; }

    /// <summary>Moves a scored point downhill, for as long as that may lead to a new best.</summary>
    public IEnumerable<Batch> From(Candidate point)
    {
        var constraintCount = point.Result.Comparisons.Length;
        if (point.Failed || _frame.Count == 0 || (long)constraintCount * _frame.Count > MaxConstraintDerivatives)
        {
            yield break;
        }

        _frame.Start(point);
        _visited.Clear();
        _derivatives.Reset();
        _curvature.Reset();
        _merit.Reset(constraintCount);
        Array.Clear(_step.Multipliers);

        var stepLength = 0.0;
        var width = 0.0; // Of central differences; 0 for forward ones.
        var recentDecrease = 0.0;
        var stepNorm = 1.0;
        var poorSteps = 0;
        var lastGain = _context.Best.Beats(point) ? _context.Convergence.LastImprovement : -1;
        var knownCost = _context.IsFit && _context.Best.Beats(point) ? _context.Best.Cost : double.NaN;
        for (var steps = 0; ; steps++)
        {
            WasInterrupted = _context.IsFit && steps == MaxStepsInFits;
            if (WasInterrupted)
            {
                yield break;
            }

            _frame.Follow(point);
            foreach (var batch in _derivatives.Measure(point, width))
            {
                yield return batch;
            }

            var predictedChange = SolveSubproblem(point, stepLength);
            var isFlat = width == 0 && stepLength == 0 && Array.TrueForAll(_derivatives.Gradient, slope => slope == 0);
            if (point.Feasible && !isFlat && -predictedChange < PredictedShareOfNegligible * Negligible(point))
            {
                yield break;
            }

            if (knownCost == _context.Best.Cost && EndsAtBestCost(point, predictedChange))
            {
                yield break;
            }

            var decrease = 0.0;
            var violation = point.Violation;
            stepLength = 0;
            if (predictedChange < 0 && double.IsFinite(predictedChange) && !(isFlat && IsLeading(point) && point.Feasible))
            {
                foreach (var batch in _lineSearch.Along(point, _derivatives, _step, predictedChange))
                {
                    yield return batch;
                }

                stepLength = _lineSearch.StepLength;
                decrease = _lineSearch.Decrease;
            }

            if (stepLength > 0)
            {
                point.CopyFrom(_lineSearch.End);

                // The merit's penalties change from step to step, so steps that each lower it can still lead in a circle.
                if (constraintCount > 0 && !_visited.Add(PointKey.Of(point.Genes)))
                {
                    yield break;
                }
            }

            // A step is poor when it fails Armijo's condition or has to be cut very short.
            var isGood = decrease > -SufficientDecrease * stepLength * predictedChange && stepLength > MinGoodStepLength;
            stepNorm = isGood ? stepLength * Algebra.Norm(_step.Direction) : stepNorm;
            poorSteps = isGood ? 0 : poorSteps + 1;
            recentDecrease = Math.Max(decrease, recentDecrease * RecentDecreaseDecay);
            if (stepLength == 0 || poorSteps >= MaxPoorSteps)
            {
                // Rounding, jitter or a kink has spoiled the differences. Wider ones see past that, and narrow as they fail in turn.
                width = width == 0
                    ? Math.Clamp(stepNorm, FiniteDifferences.RelativeStep, MaxWidth)
                    : Math.Min(stepNorm, width / WidthDivisor);
                if (_context.IsFit || width < MinWidth || !IsLeading(point) || lastGain == _context.Convergence.LastImprovement)
                {
                    yield break;
                }

                if (stepNorm > MaxStepNormToKeepCurvature)
                {
                    _curvature.Reset();
                }

                stepLength = 0;
                poorSteps = 0;
            }
            else if (!Merit.HalvesViolation(point, violation) && recentDecrease < Negligible(point))
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// A fit's later descents stop just short of the best cost. Else an equivalent answer, such as one with a negative width or
    /// an aliased frequency, would win by a rounding error over the plain one that was found first.
    /// </summary>
    private bool EndsAtBestCost(Candidate point, double predictedChange) =>
        point.Feasible && !_context.Convergence.Differ(point, _context.Best)
        && -predictedChange < MostResolutionsAhead * _context.Convergence.CostTolerance(point.Cost);

    private bool IsLeading(Candidate point) => !_context.Best.Beats(point) || !_context.Convergence.Differ(point, _context.Best);

    /// <summary>The decrease that is not worth a step. It is larger for a point that lags far behind the best one.</summary>
    private double Negligible(Candidate point)
    {
        var forLag = _context.Best.Feasible ? NegligibleShareOfLag * (point.Cost - _context.Best.Cost) : 0;
        var resolution = _context.Convergence.CostTolerance(point.Cost);
        var share = _context.IsFit ? NegligibleShareOfSquares : NegligibleShareOfCost;
        return Math.Max(forLag, share * Math.Abs(point.Cost) + NegligibleShareOfResolution * resolution);
    }

    /// <summary>Updates the Hessian and solves the quadratic program. Returns the predicted change in merit.</summary>
    private double SolveSubproblem(Candidate point, double stepLength)
    {
        if (_step.IsElastic && !_context.IsFit)
        {
            // The multipliers of constraints that contradicted each other say nothing about the problem.
            _curvature.Reset();
            _merit.Reset(_derivatives.ConstraintJacobian.Length);
            stepLength = 0;
        }

        _step.Lagrangian(_derivatives.At(point), _lagrangianGradient);
        HoldAtBounds(point, _lagrangianGradient, _derivatives.Gradient);
        _curvature.Update(point, _derivatives, _lagrangianGradient, _step, stepLength);
        _merit.SetGaps(point, _derivatives);
        _step.Solve(_derivatives.At(point), _merit.Gaps);
        return _merit.UpdatePenalties(point, _derivatives, _step);
    }

    /// <summary>With too many genes for the quadratic program to hold their bounds, one at an active bound is left out.</summary>
    private void HoldAtBounds(Candidate point, double[] gradient, double[] costGradient)
    {
        for (var index = 0; index < _frame.Count && _frame.Count > QuadraticProgram.MaxConstraints; index++)
        {
            if (_frame.Room(point, index, gradient[index] > 0 ? -1 : 1) == 0)
            {
                gradient[index] = 0;
                costGradient[index] = 0;
                _step.Gradient[index] = 0;
                foreach (var row in _derivatives.ConstraintJacobian)
                {
                    row[index] = 0;
                }
            }
        }
    }
}
