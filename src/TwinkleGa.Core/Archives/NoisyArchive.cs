using MathNet.Numerics.Distributions;

namespace TwinkleGa.Core.Archives;

/// <summary>A measured point with the result that is expected there.</summary>
internal sealed record NoisyEstimate(Trial Trial, double? StandardError)
{
    /// <summary>How much wider an error must be, for two of them to cover as much, where the noise is known from few results.</summary>
    public static double StudentFactor(double freedom) => StudentT.InvCDF(0, 1, freedom, Normal.CDF(0, 1, 2)) / 2;
}

/// <summary>
/// One goal under noise, where the best value seen is luck. Where the results are few or seldom repeated, a model of them all
/// gives the answer. Otherwise it is the mean of the <see cref="Incumbent"/>. Until a result is feasible, it is the closest point.
/// </summary>
internal sealed class NoisyArchive : Archive
{
    /// <summary>Beyond so many results, a fit for each row would be felt on a fast objective.</summary>
    private const int AlwaysModelled = 300;
    private const int MostModelled = 4000;

    /// <summary>A race gives its winner more than one in so many results, or at least the count below.</summary>
    private const int ResultsPerRepeat = 40;
    private const int ManyRepeats = 30;

    /// <summary>Noise with heavy tails reaches beyond the widest range of any point's repeats, but seldom by so much.</summary>
    private const double RangesBeyondLuck = 1.5;

    private readonly ProblemDefinition _problem;
    private readonly Func<IReadOnlyList<ScoredPoint>, NoisyEstimate?>? _model;
    private readonly BestPointArchive _luckiest;
    private readonly ReplicateTable _measured;
    private readonly ConstraintScale _scale;
    private readonly Queue<ScoredPoint> _latest = [];
    private Replicates? _mostMeasured;
    private Replicates? _incumbent;
    private NoisyEstimate? _estimate;
    private long _count;

    /// <param name="model">Null for a problem that cannot be modelled. It gives null where the results teach it nothing.</param>
    public NoisyArchive(ProblemDefinition problem, Func<IReadOnlyList<ScoredPoint>, NoisyEstimate?>? model)
    {
        _problem = problem;
        _model = model;
        _luckiest = new(problem);
        _measured = new(problem, _luckiest);
        _scale = new(problem.ConstraintTolerance);
    }

    public override bool IsEmpty => _count == 0;

    public override Trial? Best => Estimate?.Trial;

    public override double? StandardError => Estimate?.StandardError;

    /// <summary>The point measured most often, unless another is significantly better, as in ParamILS (Hutter et al. 2009).</summary>
    public Replicates? Incumbent => IsEmpty ? null : _incumbent ??= ChooseIncumbent();

    private NoisyEstimate? Estimate => IsEmpty ? null : _estimate ??= _luckiest.Best!.Feasible
        ? (IsModelled ? _model?.Invoke([.. _latest]) : null) ?? EstimateAt(FindBreakaway() ?? Incumbent!)
        : EstimateAt(_measured.All.MinBy(FitnessOf)!);

    private bool IsModelled => _count <= AlwaysModelled || _mostMeasured!.Count < Math.Min(_count / ResultsPerRepeat, ManyRepeats);

    /// <summary>That of one measurement, pooled over these points; NaN where none was measured twice.</summary>
    public static double Deviation(IReadOnlyCollection<Replicates> points, int goal = 0) =>
        Math.Sqrt(points.Sum(point => point.Squares[goal]) / points.Sum(point => point.Count - 1.0));

    /// <summary>A lead, in standard errors, that luck seldom gives. The luckiest of n equal points leads by the root of 2 ln n.</summary>
    public static double ErrorsBeyondLuck(int points) => 1 + Math.Sqrt(2 * Math.Log(points));

    /// <summary>The standard error of the difference of two means.</summary>
    public static double ErrorBetween(Replicates first, Replicates second, double deviation) =>
        deviation * Math.Sqrt(1.0 / first.Count + 1.0 / second.Count);

    public Replicates? Find(ReadOnlySpan<double> point) => _measured.Find(point);

    public Fitness FitnessOf(Replicates point) => new(_scale.Violation(point.Mean.Comparisons), _problem.Sign * point.Mean.Value);

    /// <summary>Working out the answer takes too long for each result, so a new most measured point stands for a better one.</summary>
    public override bool Offer(Trial trial)
    {
        _count++;
        _incumbent = null;
        _estimate = null;
        _scale.Learn(trial.Comparisons);
        var isLuckiest = _luckiest.Offer(trial);
        var point = _measured.Add(trial);
        var hasOvertaken = point != _mostMeasured && !(point.Count <= _mostMeasured?.Count);
        _mostMeasured = hasOvertaken ? point : _mostMeasured;
        if (_model is not null)
        {
            _latest.Enqueue(trial.ToScoredPoint());
            _ = _latest.Count > MostModelled ? _latest.Dequeue() : null;
        }

        return hasOvertaken || (isLuckiest && IsModelled);
    }

    private Replicates ChooseIncumbent()
    {
        var rivals = _measured.WellMeasured();
        var deviation = Deviation(rivals);
        if (!rivals[0].Mean.Feasible || !double.IsFinite(deviation))
        {
            return rivals.MinBy(FitnessOf)!;
        }

        var errors = ErrorsBeyondLuck(rivals.Count);
        var surest = rivals.MinBy(point => Cost(point) + errors * deviation / Math.Sqrt(point.Count))!;
        return rivals.Where(point => Cost(point) <= Cost(surest) + errors * ErrorBetween(point, surest, deviation))
            .MinBy(point => (-point.Count, Cost(point)))!;
    }

    private double Cost(Replicates point) => _problem.Sign * point.Mean.Value;

    /// <summary>
    /// A point too seldom measured to be the incumbent, which leads it by more than luck can, as when a run ends before its next race.
    /// A result or two may be wild, so several points must lead, and the first counts only if the second is near it.
    /// </summary>
    private Replicates? FindBreakaway()
    {
        var incumbent = Incumbent!;
        var luck = ErrorsBeyondLuck(_measured.All.Count) * Deviation([incumbent]);
        var margin = Math.Max(luck, RangesBeyondLuck * _measured.All.Max(point => point.Range));
        var leaders = _measured.All.Where(point => point.Mean.Feasible && Cost(point) < Cost(incumbent) - margin).OrderBy(Cost);
        return leaders.ToList() is [var first, var second, _, ..] ? (Cost(second) - Cost(first) < margin ? first : second) : null;
    }

    /// <summary>
    /// The best of n means that chance could reorder is off by about the root of 1 + ln n of their errors, and half of its lead over
    /// them is taken for luck.
    /// </summary>
    private NoisyEstimate EstimateAt(Replicates point)
    {
        var repeated = point.Count > ReplicateTable.FewRepeats ? [point] : _measured.All;
        var deviation = Deviation(repeated);
        if (!double.IsFinite(deviation))
        {
            return new(point.Mean, null);
        }

        var rivals = _measured.All.Where(other => other == point || (other.Mean.Feasible && 2 * other.Count >= point.Count
            && Math.Abs(Cost(other) - Cost(point)) < 2 * ErrorBetween(other, point, deviation))).ToList();
        var lead = rivals.Average(other => point.Mean.Value - other.Mean.Value);
        var estimate = _problem.Judge(point.Mean.ToScoredPoint());
        estimate.Value -= lead / 2;
        var widening = NoisyEstimate.StudentFactor(repeated.Sum(other => other.Count - 1.0)) * Math.Sqrt(1 + Math.Log(rivals.Count));
        return new(estimate, widening * deviation / Math.Sqrt(point.Count));
    }
}
