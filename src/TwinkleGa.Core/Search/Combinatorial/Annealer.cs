using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Simulated annealing that scores a batch of neighbours at a time. Where several are better, it merges their moves, and scores
/// the merged state with the next batch. It steps onto points whose results are known without paying for them.
/// </summary>
internal sealed class Annealer
{
    public const int BatchSize = 8;

    // A batch that takes many attempts to fill shows that the walk has seen most of what lies around it. It then gets warmer, draws
    // blindly, and at last tries several moves at once. The counts bound the search's own time.
    private const int AttemptsBeforeWarming = 16;
    private const int AttemptsBeforeJumping = 32;
    private const int MostAttempts = 80;

    /// <summary>The same sum in another order differs by about this share, which must not set the temperature.</summary>
    private const double Rounding = 1e-14;

    private readonly SearchSetup _setup;
    private readonly CombinatorialParts _without;
    private readonly StateCodec _codec;
    private readonly MoveProposer _proposer;
    private readonly Attempt[] _attempts;
    private readonly WalkPosition _current;
    private readonly WalkPosition _lastMeasured;
    private readonly double[] _outputs;
    private double _highestMergedEnergy;
    private int _count;
    private long _steps;
    private long _followedSteps = -1;

    /// <summary>Whether the current outputs are only a sum of effects. The first attempt of the batch then measures them.</summary>
    private bool _isMerged;

    public Annealer(SearchSetup setup, AdaptivePenalty penalty, CombinatorialParts without)
    {
        var width = setup.Problem.Space.Width;
        _setup = setup;
        _without = without;
        _codec = new StateCodec(setup.Problem.Space);
        Penalty = penalty;
        _proposer = new MoveProposer(setup, penalty, without);
        _attempts = [.. Enumerable.Range(0, BatchSize).Select(_ => new Attempt(new Probe(width), penalty.OutputCount))];
        Probes = Array.ConvertAll(_attempts, attempt => attempt.Probe);
        _current = new WalkPosition(width, penalty.OutputCount);
        _lastMeasured = new WalkPosition(width, penalty.OutputCount);
        _outputs = new double[penalty.OutputCount];
    }

    public Thermostat Thermostat { get; } = new();

    public AdaptivePenalty Penalty { get; }

    /// <summary>Whether no uphill step is accepted, whatever the temperature.</summary>
    public bool IsGreedy { get; set; }

    /// <summary>What <see cref="Propose"/> fills, from the first on.</summary>
    public Probe[] Probes { get; }

    /// <summary>Where the walk last was for sure.</summary>
    public double[] MeasuredState => _isMerged ? _lastMeasured.State : State;

    /// <summary>The least cost of a feasible point that the walk has been at since it started.</summary>
    public double BestCost { get; private set; }

    private double[] State => _current.State;

    private bool MeasuresOrigin => _isMerged || _setup.Problem.Noisy;

    public void StartAt(Probe start)
    {
        BestCost = double.PositiveInfinity;
        Penalty.Read(start.Result.Value, start.Result.Comparisons, _outputs);
        StepTo(start.State, _outputs);
    }

    /// <summary>Fills the probes with states that have not been scored yet, and says how many. It is at least one.</summary>
    [MethodImpl(Jit.Hot)]
    public int Propose()
    {
        _count = 0;
        if (_isMerged)
        {
            ResolveMerge();
        }

        if (MeasuresOrigin)
        {
            var first = _attempts[_count++];
            State.CopyTo(first.Probe.State, 0);
            first.Key = PointKey.Of(_codec.ToPoint(State));
        }

        var attempts = 0;
        for (; _count < BatchSize && attempts < MostAttempts; attempts++)
        {
            var extraMoves = attempts < AttemptsBeforeJumping ? 0 : 1 + (attempts - AttemptsBeforeJumping) / BatchSize;
            _count += TryPropose(_attempts[_count], extraMoves, mayScreen: attempts < AttemptsBeforeWarming) ? 1 : 0;
        }

        if (attempts > AttemptsBeforeWarming && !IsGreedy)
        {
            Thermostat.WarmUp();
        }

        if (_count == 0)
        {
            State.CopyTo(Probes[0].State, 0);
        }

        return Math.Max(_count, 1);
    }

    /// <summary>Learns from the scored probes, and moves on.</summary>
    [MethodImpl(Jit.Hot)]
    public void Judge()
    {
        var neighbours = _attempts.AsSpan(0, _count)[(MeasuresOrigin ? 1 : 0)..];
        if (MeasuresOrigin && !TryMeasureOrigin(neighbours))
        {
            return;
        }

        foreach (var attempt in neighbours)
        {
            Measure(attempt);
        }

        if (_isMerged && Penalty.Energy(_current.Outputs) > _highestMergedEnergy)
        {
            StepTo(_lastMeasured.State, _lastMeasured.Outputs);
        }

        _isMerged = false;
        while (TakeLowestAccepted(neighbours) is { } accepted)
        {
            Accept(accepted);
        }

        Penalty.Adapt(_current.Outputs, neighbours);
    }

    [MethodImpl(Jit.Hot)]
    private static Attempt? TakeLowestAccepted(ReadOnlySpan<Attempt> attempts)
    {
        Attempt? lowest = null;
        foreach (var attempt in attempts)
        {
            if (attempt.Rise <= attempt.Threshold && (lowest is null || attempt.Rise < lowest.Rise))
            {
                lowest = attempt;
            }
        }

        lowest?.Rise = double.PositiveInfinity;
        return lowest;
    }

    /// <summary>A merged state needs no evaluation if it is known, and must not get one if it is forbidden.</summary>
    private void ResolveMerge()
    {
        _highestMergedEnergy = Math.Max(Penalty.Energy(_current.Outputs), Penalty.Energy(_lastMeasured.Outputs)) + DrawThreshold();
        var known = _setup.Cache.Find(PointKey.Of(_codec.ToPoint(State)));
        if (known is null && IsAllowed(State))
        {
            return;
        }

        var isGood = known is { Failed: false } && EnergyOf(known) <= _highestMergedEnergy;
        StepTo(isGood ? State : _lastMeasured.State, isGood ? _outputs : _lastMeasured.Outputs);
    }

    [MethodImpl(Jit.Hot)]
    private bool TryPropose(Attempt attempt, int extraMoves, bool mayScreen)
    {
        if (_followedSteps != _steps)
        {
            _proposer.Follow(State);
            _followedSteps = _steps;
        }

        var state = attempt.Probe.State;
        State.CopyTo(state, 0);
        attempt.Threshold = DrawThreshold();
        for (var move = 0; move <= extraMoves; move++)
        {
            var isDrawn = _proposer.TryDraw(_current, attempt, mayScreen);
            var neighbourhood = attempt.Source!.Neighbourhood;
            if (isDrawn && (move == 0 || neighbourhood.TryCarryOver(state, attempt.Move)))
            {
                neighbourhood.Apply(state, attempt.Move);
            }
            else if (move == 0)
            {
                _proposer.Discard(attempt);
                return false;
            }
        }

        attempt.Key = PointKey.Of(_codec.ToPoint(state));
        var known = _setup.Cache.Find(attempt.Key);
        if (known is { Failed: false } && !_isMerged && EnergyOf(known) <= Penalty.Energy(_current.Outputs) + attempt.Threshold)
        {
            StepTo(state, _outputs);
        }

        if (known is not null || IsInBatch(attempt.Key) || !IsAllowed(state))
        {
            _proposer.Discard(attempt);
            return false;
        }

        attempt.Source = extraMoves == 0 ? attempt.Source : null;
        attempt.Step = _steps;
        _current.Outputs.CopyTo(attempt.OriginOutputs, 0);
        return true;
    }

    private bool TryMeasureOrigin(ReadOnlySpan<Attempt> neighbours)
    {
        var result = Probes[0].Result;
        if (result.Failed)
        {
            var fallback = _isMerged ? _lastMeasured : _current;
            StepTo(fallback.State, fallback.Outputs);
            return false;
        }

        Penalty.Read(result.Value, result.Comparisons, _current.Outputs);
        NoteCost();
        foreach (var attempt in neighbours)
        {
            _current.Outputs.CopyTo(attempt.OriginOutputs, 0);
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
            Thermostat.Record(attempt.Rise);
        }

        _proposer.Learn(attempt);
    }

    [MethodImpl(Jit.Hot)]
    private void Accept(Attempt attempt)
    {
        if (attempt.Step == _steps || (!TryMerge(attempt) && Penalty.Energy(attempt.Outputs) < Penalty.Energy(_current.Outputs)))
        {
            StepTo(attempt.Probe.State, attempt.Outputs);
        }
    }

    /// <summary>Makes a move on top of those made since it was drawn, if its effects, added to theirs, lower the energy.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryMerge(Attempt attempt)
    {
        for (var output = 0; output < _outputs.Length; output++)
        {
            _outputs[output] = _current.Outputs[output] + attempt.Outputs[output] - attempt.OriginOutputs[output];
        }

        if (attempt.Source?.Neighbourhood is not { } neighbourhood
            || (_without & CombinatorialParts.Merging) != 0
            || Penalty.Energy(_outputs) >= Penalty.Energy(_current.Outputs)
            || !neighbourhood.TryCarryOver(State, attempt.Move))
        {
            return false;
        }

        if (!_isMerged)
        {
            _lastMeasured.Set(State, _current.Outputs);
        }

        neighbourhood.Apply(State, attempt.Move);
        _outputs.CopyTo(_current.Outputs, 0);
        _isMerged = true;
        _steps++;
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void StepTo(double[] state, double[] outputs)
    {
        _current.Set(state, outputs);
        _isMerged = false;
        _steps++;
        NoteCost();
    }

    private void NoteCost()
    {
        var cost = _current.Outputs[0];
        if (cost < BestCost && Penalty.Energy(_current.Outputs) == cost)
        {
            BestCost = cost;
        }
    }

    /// <summary>Leaves the result's outputs in <see cref="_outputs"/>.</summary>
    [MethodImpl(Jit.Hot)]
    private double EnergyOf(Result known)
    {
        Penalty.Read(known.Value, known.Comparisons, _outputs);
        return Penalty.Energy(_outputs);
    }

    [MethodImpl(Jit.Inlined)]
    private double DrawThreshold() => IsGreedy ? 0 : Thermostat.DrawThreshold(_setup.Random);

    [MethodImpl(Jit.Inlined)]
    private bool IsAllowed(double[] state) =>
        _codec.IsValid(state) && _setup.Preconditions?.CheckPoint(_codec.ToPoint(state)).Feasible != false;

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
