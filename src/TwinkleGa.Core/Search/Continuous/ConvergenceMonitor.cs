namespace TwinkleGa.Core.Search.Continuous;

/// <summary>Records when the best point last improved by enough to matter, and decides from that when Auto has converged.</summary>
/// <param name="fit">Null for any other problem.</param>
internal sealed class ConvergenceMonitor(int variables, FitContext? fit)
{
    // All tuned on the Functions, Designs, Paper and NIST suites. The waits are in evaluations.
    private const int ShortWaitBase = 500;
    private const int ShortWaitPerVariable = 50;
    private const int LongWaitPerVariable = 3000;
    private const int LongWaitCapBase = 60_000;
    private const int LongWaitCapPerVariable = 4;
    private const int LateImprovementFactor = 2;
    private const int LateImprovementCap = 500_000;
    private const double FitWaitInModelRows = 1.5e7;
    private const int ShortestFitWaitPerVariable = 200;
    private const int LongestFitWaitPerVariable = 10_000;

    // On flat ground the search knows that it has found nothing yet, and waits so many times as long. Tuned on UnitsTests.
    private const int FlatGroundFactor = 4;
    private const double UnexplainedShare = 0.9;

    // So many restarts of the local search must end at the best cost before the problem counts as unimodal.
    private const int AgreeingRestarts = 4;
    private const int AgreeingRestartsInFits = 10;
    private const double AgreeingShareInFits = 0.3;

    // What counts as a change in a cost or a violation.
    private const double RelativeCostTolerance = 1e-6;
    private const double CostToleranceNearZero = 1e-13;
    private const double LargestScaleNearZero = 100;
    private const double RelativeViolationTolerance = 0.01;
    private const double ResolutionsInOneMinimum = 100;

    private int _restarts;
    private int _agreeingRestarts;
    private bool _isMultimodal;
    private long _lastMajorImprovement;
    private double _majorImprovementCost = double.NaN;
    private double _typicalCost = double.NaN;
    private double _cost = double.PositiveInfinity;
    private double _violation = double.PositiveInfinity;

    /// <summary>Points scored so far, repeats included.</summary>
    public long Evaluations { get; set; }

    /// <summary>What <see cref="Evaluations"/> was at the last improvement.</summary>
    public long LastImprovement { get; private set; }

    /// <summary>
    /// Whether the best point is no better than an ordinary one, or in a fit hardly better than a constant. A linear fit has one
    /// minimum, however little that explains.
    /// </summary>
    public bool IsOnFlatGround => fit is null
        ? _cost == _typicalCost
        : _cost > UnexplainedShare * fit.TotalSquares && fit.IsLinear.Count(isLinear => isLinear) < variables;

    /// <summary>Any improvement restarts a short wait. A major one also restarts a long wait, which a unimodal problem skips.</summary>
    public bool HasConverged =>
        Evaluations - LastImprovement > ShortWait && ((SeemsUnimodal && !IsOnFlatGround) || Evaluations - _lastMajorImprovement > LongWait);

    /// <summary>
    /// Whether the local search's restarts all end at the best cost. In a fit a share of them will do, since nearly every model
    /// has flat regions in which some descents stop.
    /// </summary>
    private bool SeemsUnimodal => (_agreeingRestarts >= AgreeingRestarts && !_isMultimodal)
        || (fit is not null && _agreeingRestarts >= AgreeingRestartsInFits && _agreeingRestarts >= AgreeingShareInFits * _restarts);

    private double ShortWait => Math.Min(Patience, ShortWaitBase + ShortWaitPerVariable * variables);

    /// <summary>The later the last major improvement came, the longer the next one may take.</summary>
    private double LongWait =>
        Math.Max(Patience, Math.Min(LateImprovementFactor * _lastMajorImprovement, LateImprovementCap));

    /// <summary>The least that the long wait lasts. A fit's evaluations are cheap unless its table is long.</summary>
    private double Patience => fit is not null
        ? Math.Clamp(
            Persistence * FitWaitInModelRows / fit.Rows, ShortestFitWaitPerVariable * variables, LongestFitWaitPerVariable * variables)
        : Math.Min(Persistence * LongWaitPerVariable * variables, LongWaitCapBase + LongWaitCapPerVariable * variables);

    private double Persistence => IsOnFlatGround ? FlatGroundFactor : 1;

    /// <summary>Takes the sample's lower tercile as the typical cost. Its best cost would not do, as a guess may be the optimum.</summary>
    public void Calibrate(Candidate[] sample)
    {
        double[] costs = [.. sample.Where(candidate => !candidate.Failed).Select(candidate => candidate.Cost).Order()];
        _typicalCost = costs[costs.Length / 3];
    }

    /// <summary>The smallest change in a cost that matters. Neither a small unit, a large offset nor a huge drop hides one.</summary>
    public double CostTolerance(double cost)
    {
        if (fit is not null)
        {
            return RelativeCostTolerance * Math.Abs(cost) + CostToleranceNearZero * fit.TotalSquares;
        }

        var drop = Math.Abs(_typicalCost - cost);
        return RelativeCostTolerance * Math.Min(Math.Abs(cost), drop) + CostToleranceNearZero * Math.Min(drop, LargestScaleNearZero);
    }

    /// <summary>Records the best point, if it has improved. The improvement is major when it leaves the last local minimum.</summary>
    public void RecordBest(Candidate best)
    {
        var hasImproved = best.Violation < (1 - RelativeViolationTolerance) * _violation
            || (best.Feasible && best.Cost < _cost - CostTolerance(best.Cost));
        if (!hasImproved)
        {
            return;
        }

        _cost = best.Cost;
        _violation = best.Violation;
        LastImprovement = Evaluations;
        if (!IsSameMinimum(best, _majorImprovementCost))
        {
            _restarts = 0;
            _agreeingRestarts = 0;
            _lastMajorImprovement = Evaluations;
            _majorImprovementCost = best.Feasible ? best.Cost : double.NaN;
        }
    }

    /// <summary>Whether a point is better by more than rounding, however near to 0 both scores are.</summary>
    public bool IsClearlyBetter(Candidate point, Candidate other) =>
        point.Beats(other) && (point.Feasible != other.Feasible
            || other.Score - point.Score > Math.Min(RelativeCostTolerance * Math.Abs(point.Score), CostTolerance(point.Score)));

    /// <summary>Whether two points score differently by enough to matter.</summary>
    public bool Differ(Candidate first, Candidate second)
    {
        var tolerance = first.Feasible ? CostTolerance(first.Cost) : RelativeViolationTolerance * first.Violation;
        return first.Feasible != second.Feasible || !(Math.Abs(first.Score - second.Score) <= tolerance);
    }

    /// <summary>Records where a descent of basin hopping ended. It is a restart when all of its genes were drawn afresh.</summary>
    /// <param name="isSamePlace">Equal costs at different places are flat ground, which says nothing of what lies elsewhere.</param>
    public void RecordLocalMinimum(Candidate end, Candidate best, bool isSamePlace, bool isRestart)
    {
        var isExactFit = fit is not null && end.Cost <= CostTolerance(0);
        var agrees = IsSameMinimum(end, best.Cost) && (isSamePlace || isExactFit);
        _isMultimodal |= !agrees;
        _restarts += isRestart ? 1 : 0;
        _agreeingRestarts += isRestart && agrees ? 1 : 0;
    }

    private bool IsSameMinimum(Candidate point, double cost) =>
        point.Feasible && Math.Abs(point.Cost - cost) <= ResolutionsInOneMinimum * CostTolerance(point.Cost);
}
