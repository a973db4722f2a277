using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Simulated annealing that scores a batch of neighbours at a time, and steps to the best of those that it accepts.
/// It steps onto points whose results are known without paying for them.
/// </summary>
internal sealed class Annealer
{
    public const int BatchSize = 8;

    // A batch that takes many attempts to fill shows that the walk has seen most of what lies around it. It then gets warmer, draws
    // blindly, and at last tries several moves at once. The counts bound the search's own time.
    private const int AttemptsBeforeWarming = 16;
    private const int AttemptsBeforeJumping = 32;
    private const int MostAttempts = 80;

    /// <summary>A walk that stays infeasible while its weights grow so many times is stuck. Tuned on the Plans suite.</summary>
    private const double PressureOfATrap = 100;

    /// <summary>The same sum in another order differs by about this share, which must not set the temperature.</summary>
    private const double Rounding = 1e-14;

    private readonly SearchSetup _setup;
    private readonly StateCodec _codec;
    private readonly MoveProposer _proposer;
    private readonly Attempt[] _attempts;
    private readonly Dictionary<PointKey, Attempt> _singles = [];
    private readonly double[] _currentOutputs;
    private readonly double[] _readOutputs;
    private readonly double[] _feasibleState;
    private readonly double[] _feasibleOutputs;
    private int _count;
    private bool _evacuates;
    private bool _seeksFeasibility;
    private long _steps;
    private long _followedSteps = -1;

    public Annealer(SearchSetup setup, AdaptivePenalty penalty)
    {
        var width = setup.Problem.Space.Width;
        _setup = setup;
        _codec = new StateCodec(setup.Problem.Space);
        Penalty = penalty;
        _proposer = new MoveProposer(setup, penalty);
        Probes = Candidate.Several(BatchSize, width);
        _attempts = Array.ConvertAll(Probes, probe => new Attempt(probe, penalty.OutputCount));
        State = new double[width];
        _currentOutputs = new double[penalty.OutputCount];
        _readOutputs = new double[penalty.OutputCount];
        _feasibleState = new double[width];
        _feasibleOutputs = new double[penalty.OutputCount];
    }

    public CoolingSchedule CoolingSchedule { get; private set; } = new();

    public AdaptivePenalty Penalty { get; }

    /// <summary>Whether no uphill step is accepted, whatever the temperature.</summary>
    public bool IsGreedy { get; set; }

    /// <summary>What <see cref="Propose"/> fills, from the first on.</summary>
    public Candidate[] Probes { get; }

    /// <summary>Where the walk is.</summary>
    public double[] State { get; }

    /// <summary>The least cost of a feasible point that the walk has been at since it started.</summary>
    public double BestCost { get; private set; }

    public IEnumerable<Reassignment> Reassignments => _proposer.Neighbourhoods.OfType<Reassignment>();

    /// <summary>Under noise each batch begins with the walk's own state, or one lucky measurement would hold it there.</summary>
    private bool MeasuresOrigin => _setup.Problem.Noisy;

    public void StartAt(Candidate start)
    {
        BestCost = double.PositiveInfinity;
        Penalty.Read(start.Result.Value, start.Result.Comparisons, _readOutputs);
        StepTo(start.Genes, _readOutputs);
    }

    public void Use(LinearModel model)
    {
        _proposer.Use(model);
        _proposer.Add([new ChainMoves(model, Penalty, _currentOutputs)]);
    }

    [MethodImpl(Jit.Inlined)]
    public bool IsAllowed(double[] state) =>
        _codec.IsValid(state) && _setup.Preconditions?.CheckPoint(_codec.ToPoint(state)).Feasible != false;

    /// <summary>Fills the probes with states that have not been scored yet, and says how many. It is at least one.</summary>
    [MethodImpl(Jit.Hot)]
    public int Propose()
    {
        _count = 0;
        if (MeasuresOrigin)
        {
            var first = _attempts[_count++];
            State.CopyTo(first.Probe.Genes, 0);
            first.Key = PointKey.Of(_codec.ToPoint(State));
        }

        var attempts = 0;
        for (; _count < BatchSize && attempts < MostAttempts; attempts++)
        {
            _count += TryPropose(_attempts[_count], attempts) ? 1 : 0;
        }

        if (attempts > AttemptsBeforeWarming && !IsGreedy)
        {
            CoolingSchedule.WarmUp();
        }

        if (_count == 0)
        {
            State.CopyTo(Probes[0].Genes, 0);
        }

        return Math.Max(_count, 1);
    }

    /// <summary>Learns from the scored probes, and moves on.</summary>
    [MethodImpl(Jit.Hot)]
    public void Judge(double batchesInCycle)
    {
        var neighbours = _attempts.AsSpan(0, _count)[(MeasuresOrigin ? 1 : 0)..];
        if (!MeasuresOrigin || TryMeasureOrigin(neighbours))
        {
            Judge(neighbours);
            Penalty.Adapt(_currentOutputs, neighbours, batchesInCycle);
            LeaveTrap();
            if (Penalty.Plateau.IsFlat && !_evacuates)
            {
                _evacuates = true;
                var groups = Reassignments.Select(moves => moves.Group).Where(group => group is { IsUniform: true, Levels: > 2 });
                _proposer.Add(groups.Select(group => new Evacuation(group, _setup.Random)));
            }
        }
    }

    /// <summary>The state of one more neighbour, beside the open batch; null where no new one is found.</summary>
    public double[]? ProposeOne()
    {
        var attempt = new Attempt(new Candidate(State.Length), Penalty.OutputCount);
        bool IsNew(int earlierAttempts) => TryPropose(attempt, earlierAttempts) && _singles.TryAdd(attempt.Key, attempt);
        return Enumerable.Range(0, MostAttempts).Any(IsNew) ? attempt.Probe.Genes : null;
    }

    /// <summary>False for a point that did not come from <see cref="ProposeOne"/>.</summary>
    public bool TryJudgeOne(ReadOnlySpan<double> point, Trial result)
    {
        if (_singles.Remove(PointKey.Of(point), out var attempt))
        {
            attempt.Probe.Result.CopyResult(result);
            Judge([attempt]);
        }

        return attempt is not null;
    }

    [MethodImpl(Jit.Hot)]
    private void Judge(ReadOnlySpan<Attempt> neighbours)
    {
        Attempt? best = null;
        foreach (var attempt in neighbours)
        {
            Measure(attempt);
            if (attempt.Rise <= attempt.Threshold && (best is null || Penalty.Energy(attempt.Outputs) < Penalty.Energy(best.Outputs)))
            {
                best = attempt;
            }
        }

        // The walk may have stepped to a known point since the move was drawn. Only a gain takes it away from there.
        if (best is not null && (best.Step == _steps || Penalty.Energy(best.Outputs) < Penalty.Energy(_currentOutputs)))
        {
            StepTo(best.Probe.Genes, best.Outputs);
        }
    }

    /// <summary>
    /// Where a constraint only counts its breaches, no weight leads out of a breach that no single move mends. The walk then goes
    /// back to its last feasible point. If it has had none, the temperature is learned anew from the penalties alone.
    /// </summary>
    private void LeaveTrap()
    {
        var wasFeasible = double.IsFinite(BestCost);
        if (wasFeasible && Penalty.Pressure > PressureOfATrap)
        {
            StepTo(_feasibleState, _feasibleOutputs);
        }

        if (_seeksFeasibility != (!wasFeasible && Penalty.Pressure > AdaptivePenalty.WidestAdaptation))
        {
            (_seeksFeasibility, CoolingSchedule) = (!_seeksFeasibility, new());
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool TryPropose(Attempt attempt, int earlierAttempts)
    {
        var extraMoves = earlierAttempts < AttemptsBeforeJumping ? 0 : 1 + (earlierAttempts - AttemptsBeforeJumping) / BatchSize;
        if (_followedSteps != _steps)
        {
            _proposer.Follow(State);
            _followedSteps = _steps;
        }

        var state = attempt.Probe.Genes;
        State.CopyTo(state, 0);
        attempt.Threshold = DrawThreshold();
        for (var move = 0; move <= extraMoves; move++)
        {
            if (_proposer.TryDraw(state, _currentOutputs, attempt, mayScreen: earlierAttempts < AttemptsBeforeWarming))
            {
                attempt.Source!.Neighbourhood.Apply(state, attempt.Move);
            }
            else if (move == 0)
            {
                _proposer.Discard(attempt);
                return false;
            }
        }

        attempt.Key = PointKey.Of(_codec.ToPoint(state));
        var known = _setup.Cache.Find(attempt.Key);
        if (known is { Failed: false } && EnergyOf(known) <= Penalty.Energy(_currentOutputs) + attempt.Threshold)
        {
            StepTo(state, _readOutputs);
        }

        if (known is not null || IsInBatch(attempt.Key) || !IsAllowed(state))
        {
            _proposer.Discard(attempt);
            return false;
        }

        attempt.Source = extraMoves == 0 ? attempt.Source : null;
        attempt.Step = _steps;
        _currentOutputs.CopyTo(attempt.OriginOutputs, 0);
        return true;
    }

    private bool TryMeasureOrigin(ReadOnlySpan<Attempt> neighbours)
    {
        var result = Probes[0].Result;
        if (result.Failed)
        {
            return false;
        }

        Penalty.Read(result.Value, result.Comparisons, _currentOutputs);
        NoteCost();
        foreach (var attempt in neighbours)
        {
            _currentOutputs.CopyTo(attempt.OriginOutputs, 0);
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void Measure(Attempt attempt)
    {
        var result = attempt.Probe.Result;
        attempt.Rise = double.PositiveInfinity;
        if (!result.Failed)
        {
            Penalty.Read(result.Value, result.Comparisons, attempt.Outputs);
            var origin = Penalty.Energy(attempt.OriginOutputs);
            var rise = Penalty.Energy(attempt.Outputs) - origin;
            attempt.Rise = Math.Abs(rise) <= Rounding * Math.Abs(origin) ? 0 : rise;
            if (!_seeksFeasibility || !attempt.Outputs.AsSpan(1).SequenceEqual(attempt.OriginOutputs.AsSpan(1)))
            {
                CoolingSchedule.Record(attempt.Rise);
            }
        }

        _proposer.Learn(attempt);
    }

    [MethodImpl(Jit.Hot)]
    private void StepTo(double[] state, double[] outputs)
    {
        state.AsSpan().CopyTo(State);
        outputs.AsSpan().CopyTo(_currentOutputs);
        _steps++;
        NoteCost();
    }

    private void NoteCost()
    {
        var cost = _currentOutputs[0];
        if (Penalty.Energy(_currentOutputs) == cost)
        {
            BestCost = Math.Min(BestCost, cost);
            State.AsSpan().CopyTo(_feasibleState);
            _currentOutputs.AsSpan().CopyTo(_feasibleOutputs);
        }
    }

    /// <summary>Leaves the result's outputs in <see cref="_readOutputs"/>.</summary>
    [MethodImpl(Jit.Hot)]
    private double EnergyOf(Result known)
    {
        Penalty.Read(known.Value, known.Comparisons, _readOutputs);
        return Penalty.Energy(_readOutputs);
    }

    [MethodImpl(Jit.Inlined)]
    private double DrawThreshold() => IsGreedy ? 0 : CoolingSchedule.DrawThreshold(_setup.Random);

    [MethodImpl(Jit.Inlined)]
    private bool IsInBatch(PointKey key)
    {
        foreach (var attempt in _attempts.AsSpan(0, _count))
        {
            if (attempt.Key == key)
            {
                return true;
            }
        }

        return false;
    }
}
