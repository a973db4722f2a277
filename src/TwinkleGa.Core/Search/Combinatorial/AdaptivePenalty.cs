namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Turns a result into outputs, which are its cost and its distance from each limit, and those into one energy. A limit's weight
/// rises while the walk breaks it and falls while the walk is feasible, so the walk crosses the boundary again and again.
/// </summary>
internal sealed class AdaptivePenalty
{
    public const double WidestAdaptation = 1e9;

    /// <summary>Outputs are cut off here, so that no sum of them overflows.</summary>
    private const double Largest = 1e150;

    // Tuned on the tuning families of the Orders and Plans suites. Several weights are better steadier, the longer the cycle.
    private const double FastestRise = 0.04;
    private const double RiseByRootOfBatches = 1.2;
    private const double RiseOnAPlateau = 0.002;
    private const double FallOverRise = 1.25;

    private readonly ProblemDefinition _problem;
    private readonly ConstraintScale _scale;
    private readonly Comparison[] _separate;

    /// <summary>For each constraint, the places of its comparisons among the separate ones, and how many a result has shown.</summary>
    private readonly int[][] _places;
    private readonly int[] _seen;

    /// <summary>An output is penalized by its size plus this times itself: 1 for an inequality, and 0 for an equality.</summary>
    private readonly double[] _skews;
    private readonly double[] _firstWeights;
    private double[] _weights;

    /// <param name="sample">Results that succeeded. The spread of each output among them sets the first weights.</param>
    public AdaptivePenalty(ProblemDefinition problem, Trial[] sample)
    {
        _problem = problem;
        _scale = new(problem.ConstraintTolerance);
        Array.ForEach(sample, trial => _scale.Learn(trial.Comparisons));
        _separate = sample.MaxBy(trial => trial.Comparisons.Length)!.Comparisons.ToArray();
        var places = Enumerable.Range(0, _separate.Length).ToLookup(place => _separate[place].Constraint);
        _places = [.. Enumerable.Range(0, places.Select(own => own.Key + 1).Append(0).Max()).Select(own => places[own].ToArray())];
        _seen = new int[_places.Length];
        OutputCount = problem.Objective.Constraints.Count == 0 && _separate.Length == 0 ? 1 : _separate.Length + 2;
        _skews = [1, .. _separate.Select(comparison => comparison.Relation == Relation.Equal ? 0 : 1), 1];

        var outputs = Array.ConvertAll(sample, trial =>
        {
            var row = new double[OutputCount];
            Read(trial.Value, trial.Comparisons, row);
            return row;
        });
        _firstWeights = [.. Enumerable.Range(0, OutputCount).Select(output => Spread(0) / Spread(output) / (1 + _skews[output]))];
        _weights = [.. _firstWeights];

        double Spread(int output) => outputs.Max(row => row[output]) - outputs.Min(row => row[output]) is > 0 and var spread ? spread : 1;
    }

    public int OutputCount { get; }

    /// <summary>How many times a broken limit's weight has grown since the walk was last feasible.</summary>
    public double Pressure { get; private set; } = 1;

    public Plateau Plateau { get; private set; } = new();

    /// <summary>
    /// Whether an equality counts as met when one move can cross it. An exact sum is hit so seldom that its weight would otherwise
    /// rise until the cost no longer mattered.
    /// </summary>
    public bool IsLenient { get; set; }

    /// <summary>One with the same outputs, whose weights adapt apart from these.</summary>
    public AdaptivePenalty Copy()
    {
        var copy = (AdaptivePenalty)MemberwiseClone();
        (copy._weights, copy.Plateau, copy.IsLenient) = ([.. _weights], new(), false);
        return copy;
    }

    [MethodImpl(Jit.Hot)]
    public void Read(double value, ReadOnlySpan<Comparison> comparisons, Span<double> outputs)
    {
        outputs.Clear();
        _seen.AsSpan().Clear();
        outputs[0] = Math.Clamp(_problem.Sign * value, -Largest, Largest);
        for (var index = 0; index < comparisons.Length; index++)
        {
            ref readonly var comparison = ref comparisons[index];
            var violation = comparison.Violation;
            violation = violation == 0 || comparison.IsMet(_problem.ConstraintTolerance) ? 0 : Math.Min(violation, Largest);

            // A block that compares each item of a subset, or that stops at its first false part, makes a varying list.
            var own = (uint)comparison.Constraint < _places.Length ? _places[comparison.Constraint] : [];
            var place = own.Length > 0 && _seen[comparison.Constraint]++ is var seen && seen < own.Length ? own[seen] : -1;
            if (place < 0 || comparison.Relation != _separate[place].Relation)
            {
                outputs[^1] += Math.Min(violation / _scale.UnitOf(index), Largest);
            }
            else if (comparison.Relation == Relation.Equal)
            {
                outputs[1 + place] = Math.CopySign(violation, comparison.Gap);
            }
            else
            {
                outputs[1 + place] = violation > 0 ? violation : Math.Clamp(comparison.Gap, -Largest, 0);
            }
        }
    }

    [MethodImpl(Jit.Inlined)]
    public double Energy(ReadOnlySpan<double> outputs)
    {
        var energy = outputs[0];
        for (var output = 1; output < outputs.Length; output++)
        {
            energy += Penalty(output, outputs[output]);
        }

        return energy;
    }

    /// <summary>What one output other than the cost adds to the energy.</summary>
    [MethodImpl(Jit.Inlined)]
    public double Penalty(int output, double gap) => _weights[output] * (Math.Abs(gap) + _skews[output] * gap);

    /// <summary>By how much the energy rises when an amount is added to an output.</summary>
    [MethodImpl(Jit.Inlined)]
    public double Change(int output, double gap, double amount) =>
        output == 0 ? amount : _weights[output] * (Math.Abs(gap + amount) - Math.Abs(gap) + _skews[output] * amount);

    /// <summary>Called once for each batch, with the outputs of the point that the walk is at, and the batch's neighbours.</summary>
    /// <param name="batches">How many the cycle has.</param>
    /// <param name="laxity">How fast a weight falls while its own limit is met, as a share of how fast it rises.</param>
    [MethodImpl(Jit.Hot)]
    public void Adapt(ReadOnlySpan<double> outputs, ReadOnlySpan<Attempt> neighbours, double batches, double laxity = 0)
    {
        Plateau.Note(OutputCount > 1 ? neighbours : []);
        var room = Plateau.RoomAbove(outputs[0]);
        var pace = _separate.Length <= 1 ? FastestRise : Math.Min(FastestRise, RiseByRootOfBatches / Math.Sqrt(batches));
        var rise = double.IsFinite(room) ? RiseOnAPlateau : pace;
        var isFeasible = true;
        for (var output = 1; output < outputs.Length; output++)
        {
            var gap = outputs[output];
            var isBroken = Penalty(output, gap) > 0 && !(IsLenient && _skews[output] == 0 && Cross(neighbours, output, gap));
            isFeasible &= !isBroken;
            Scale(output, 1 + (isBroken ? rise : -laxity * rise));
        }

        Pressure = isFeasible || double.IsFinite(room) ? 1 : Pressure * (1 + rise);
        var fall = isFeasible ? 1 + FallOverRise * pace : double.IsFinite(room) ? (Energy(outputs) - outputs[0]) / room : 1;
        for (var output = 1; fall > 1 && output < outputs.Length; output++)
        {
            Scale(output, 1 / fall);
        }
    }

    [MethodImpl(Jit.Inlined)]
    private void Scale(int output, double factor)
    {
        var first = _firstWeights[output];
        _weights[output] = Math.Clamp(_weights[output] * factor, first * (1 / WidestAdaptation), first * WidestAdaptation);
    }

    /// <summary>Whether a neighbour lies on the other side of a limit.</summary>
    private static bool Cross(ReadOnlySpan<Attempt> neighbours, int output, double gap)
    {
        foreach (var neighbour in neighbours)
        {
            if (!neighbour.Probe.Result.Failed && neighbour.Outputs[output] * gap < 0)
            {
                return true;
            }
        }

        return false;
    }
}
