namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>What the search has spent and found, and whether that amounts to convergence.</summary>
internal sealed class SearchRecord(SearchSetup setup)
{
    // The waits are in evaluations, tuned on the tuning families of the Orders suite and on subset sums. Only where every result is
    // kept does a longer wait cover new ground for sure.
    private const int DiscreteWaitPerElement = 6_000;
    private const int OtherWaitPerElement = 3_000;
    private const int LongestWait = 300_000;
    private const int FruitlessCycles = 2;
    private const int AgreeingRestarts = 3;

    // What counts as an improvement: a share of the cost, or of its fall since the first cycle if that is less.
    private const double RelativeCostTolerance = 1e-5;
    private const double Rounding = 1e-14;
    private const double RelativeViolationTolerance = 0.01;

    private readonly double _sign = setup.Problem.Sign;
    private readonly ConstraintScale _scale = new(setup.Problem.ConstraintTolerance);
    private double _firstCost = double.NaN;
    private Fitness _lastImproved = new(double.PositiveInfinity, double.PositiveInfinity);
    private long _lastImprovement;
    private long _evaluationsBeforeBatch;
    private int _fruitlessCycles;
    private int _agreeingRestarts;

    /// <summary>Under noise this is only the luckiest measurement.</summary>
    public Candidate Best { get; } = new(setup.Problem.Space.Width);

    public double BestFeasibleCost => Best.Feasible ? Best.Cost : double.PositiveInfinity;

    /// <summary>Null without noise.</summary>
    public NoisyAnnealing? Noise { get; } = setup.Problem.Noisy ? new NoisyAnnealing(setup) : null;

    /// <summary>Under noise the incumbent, once there is one; otherwise the best point.</summary>
    public Candidate Answer => Noise is { Incumbent.Result.Failed: false } ? Noise.Incumbent : Best;

    /// <summary>The search's clock. A batch without a new point counts as one, so that it never stands still.</summary>
    public long Evaluations { get; private set; }

    /// <summary>Whether the best point came from elsewhere, and the walk has yet to go there.</summary>
    public bool HasNews { get; set; }

    public bool WasLastCycleFruitless => _fruitlessCycles > 0;

    public bool HasConverged { get; private set; }

    [MethodImpl(Jit.Hot)]
    public bool Add(Candidate probe)
    {
        Evaluations += probe.Result.State == TrialState.Evaluated ? 1 : 0;
        if (_scale.Learn(probe.Result.Comparisons))
        {
            Best.Grade(_sign, _scale);
        }

        probe.Grade(_sign, _scale);
        if (!probe.Beats(Best))
        {
            return false;
        }

        Best.CopyFrom(probe);
        return true;
    }

    public void EndBatch()
    {
        Evaluations = Math.Max(Evaluations, _evaluationsBeforeBatch + 1);
        _evaluationsBeforeBatch = Evaluations;
    }

    /// <summary>The search has converged when restarts keep coming back to the best cost, or after a long wait.</summary>
    /// <param name="restartCost">The least feasible cost that a cycle from a random point came to; null after any other cycle.</param>
    public void EndCycle(double? restartCost)
    {
        Answer.Grade(_sign, _scale);
        var answer = new Fitness(Answer.Violation, Answer.Cost);
        var tolerance = RelativeCostTolerance * Math.Min(Math.Abs(answer.Cost), Math.Abs(_firstCost - answer.Cost));
        tolerance = (double.IsNaN(tolerance) ? 0 : tolerance) + Rounding * Math.Abs(answer.Cost);
        _firstCost = double.IsNaN(_firstCost) ? answer.Cost : _firstCost;
        _fruitlessCycles++;
        _agreeingRestarts = Noise is null && restartCost <= answer.Cost + tolerance ? _agreeingRestarts + 1 : 0;

        if (answer.Violation < (1 - RelativeViolationTolerance) * _lastImproved.Violation
            || (answer.Violation == 0 && (Noise?.HasImproved ?? answer.Cost < _lastImproved.Cost - tolerance)))
        {
            _lastImproved = answer;
            _lastImprovement = Evaluations;
            _fruitlessCycles = 0;
            _agreeingRestarts = 0;
        }

        var waitPerElement = setup.Cache.KeepsAll ? DiscreteWaitPerElement : OtherWaitPerElement;
        var hasWaited = Evaluations - _lastImprovement >= Math.Min(LongestWait, (long)waitPerElement * Best.Genes.Length);
        HasConverged = _agreeingRestarts >= AgreeingRestarts || (hasWaited && _fruitlessCycles >= FruitlessCycles);
    }
}
