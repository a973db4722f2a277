namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Turns a result into outputs, which are its cost and its distance from each limit, and those into one energy. A limit's weight
/// rises while the walk breaks it and falls while the walk is feasible, so the walk crosses the boundary again and again.
/// </summary>
internal sealed class AdaptivePenalty
{
    /// <summary>More comparisons than this are added up into one output, since each costs time at every prediction.</summary>
    private const int MostSeparateComparisons = 32;

    /// <summary>Outputs are cut off here, so that no sum of them overflows.</summary>
    private const double Largest = 1e150;

    // The factors for each batch, tuned on the tuning families of the Orders suite.
    private const double Rise = 1.04;
    private const double Fall = 1.05;
    private const double WidestAdaptation = 1e9;

    private readonly ProblemDefinition _problem;
    private readonly ConstraintScale _scale;
    private readonly Comparison[] _separate;
    private readonly bool[] _isEquality;
    private readonly double[] _firstWeights;
    private readonly double[] _weights;

    /// <param name="sample">Results that succeeded. The spread of each output among them sets the first weights.</param>
    public AdaptivePenalty(ProblemDefinition problem, Trial[] sample)
    {
        _problem = problem;
        _scale = new(problem.ConstraintTolerance);
        Array.ForEach(sample, trial => _scale.Learn(trial.Comparisons));
        var comparisons = sample[0].Comparisons;
        _separate = comparisons.Length <= MostSeparateComparisons ? comparisons.ToArray() : [];
        OutputCount = problem.Objective.Constraints.Count == 0 && comparisons.IsEmpty ? 1 : _separate.Length + 2;
        _isEquality = [false, .. _separate.Select(comparison => comparison.Relation == Relation.Equal), false];

        var outputs = Array.ConvertAll(sample, trial =>
        {
            var row = new double[OutputCount];
            Read(trial.Value, trial.Comparisons, row);
            return row;
        });
        _firstWeights = [.. Enumerable.Range(0, OutputCount).Select(output => Spread(0) / Spread(output))];
        _weights = [.. _firstWeights];

        double Spread(int output) => outputs.Max(row => row[output]) - outputs.Min(row => row[output]) is > 0 and var spread ? spread : 1;
    }

    public int OutputCount { get; }

    /// <summary>
    /// Whether an equality counts as met when one move can cross it. An exact sum is hit so seldom that its weight would otherwise
    /// rise until the cost no longer mattered.
    /// </summary>
    public bool IsLenient { get; set; }

    [MethodImpl(Jit.Hot)]
    public void Read(double value, ReadOnlySpan<Comparison> comparisons, Span<double> outputs)
    {
        outputs.Clear();
        outputs[0] = Math.Clamp(_problem.Sign * value, -Largest, Largest);
        for (var index = 0; index < comparisons.Length; index++)
        {
            ref readonly var comparison = ref comparisons[index];
            var violation = comparison.Violation;
            violation = violation == 0 || comparison.IsMet(_problem.ConstraintTolerance) ? 0 : Math.Min(violation, Largest);

            // A block that compares each item of a subset, or that stops at its first false part, makes a varying list.
            if (index >= _separate.Length
                || comparison.Constraint != _separate[index].Constraint
                || comparison.Relation != _separate[index].Relation)
            {
                outputs[^1] += Math.Min(violation / _scale.UnitOf(index), Largest);
            }
            else if (comparison.Relation == Relation.Equal)
            {
                outputs[1 + index] = Math.CopySign(violation, comparison.Gap);
            }
            else
            {
                outputs[1 + index] = violation > 0 ? violation : Math.Clamp(comparison.Gap, -Largest, 0);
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
    public double Penalty(int output, double gap) =>
        _weights[output] * (_isEquality[output] ? Math.Abs(gap) : 0.5 * (gap + Math.Abs(gap)));

    /// <summary>Called once for each batch, with the outputs of the point that the walk is at, and the batch's neighbours.</summary>
    [MethodImpl(Jit.Hot)]
    public void Adapt(ReadOnlySpan<double> outputs, ReadOnlySpan<Attempt> neighbours)
    {
        var isFeasible = true;
        for (var output = 1; output < outputs.Length; output++)
        {
            if (Penalty(output, outputs[output]) > 0 && !(IsLenient && _isEquality[output] && Cross(neighbours, output, outputs[output])))
            {
                isFeasible = false;
                _weights[output] = Math.Min(_weights[output] * Rise, _firstWeights[output] * WidestAdaptation);
            }
        }

        for (var output = 1; isFeasible && output < outputs.Length; output++)
        {
            _weights[output] = Math.Max(_weights[output] / Fall, _firstWeights[output] / WidestAdaptation);
        }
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
