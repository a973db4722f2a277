using TwinkleGa.Core.Search.Bayesian.Solvers;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// The point in a box where the predicted cost is lowest while the predicted constraints and the preconditions hold. It is
/// found by SQP, so it lies exactly on the limits that bind. Items stay as they are.
/// </summary>
internal sealed class ModelMinimum(FeatureMap map, Surrogate surrogate, SearchBox box, PreconditionCheck? preconditions) : ISmoothProblem
{
    // In shares of the box. The step is long because a mean is the difference of large numbers.
    private const double DifferenceStep = 1e-3;
    private const double Tolerance = 1e-10;
    private const double Penalty = 1e3;

    // An iteration asks every model about every number, so a large problem gets fewer, which bounds the time.
    private const int MostIterations = 40;
    private const int FewestIterations = 6;
    private const int MostSlopes = 2500;

    /// <summary>Discrete numbers times numbers times models. Beyond it, the other numbers do not follow each rounding.</summary>
    private const int MostRoundingWork = 500;

    /// <summary>How many of its model's deviations the point keeps inside each inequality. Tuned on the SmallBudgets suite.</summary>
    private const double Caution = 1;

    private readonly double[] _margins = new double[surrogate.Constraints.Length];
    private double[] _genes = [];
    private double[] _features = [];
    private int[] _moving = [];
    private Relation[] _relations = [];

    public double[] Find(double[] start)
    {
        _genes = [.. start];
        _features = map.ToFeatures(start);
        var comparisons = preconditions?.Check(start).Comparisons.ToArray() ?? [];
        _relations = [.. surrogate.Constraints.Select(model => model.Column.Relation), .. comparisons.Select(each => each.Relation)];
        int[] numbers = [.. Enumerable.Range(0, map.Numbers.Length).Where(number => box.Width(number) > 0)];
        var reals = Array.FindAll(numbers, number => double.IsInfinity(map.GeneOf(number).Levels));

        // Discrete numbers first move freely. Once they are rounded, the real ones make up for it.
        Descend(numbers);
        if (_margins.Length > 0)
        {
            RoundInTurn(numbers, reals);
        }

        if (reals.Length < numbers.Length || _margins.Length > 0)
        {
            WriteGenes();
            _features = map.ToFeatures(_genes);
            for (var index = 0; index < _margins.Length; index++)
            {
                var constraint = surrogate.Constraints[index];
                _margins[index] = constraint.IsEquality ? 0 : Caution * constraint.Process.Predict(_features).Deviation;
            }

            Descend(reals);
        }

        WriteGenes();
        return _genes;
    }

    [MethodImpl(Jit.Hot)]
    public double[] Evaluate(double[] point)
    {
        for (var index = 0; index < point.Length; index++)
        {
            _features[_moving[index]] = box.Lower[_moving[index]] + point[index] * box.Width(_moving[index]);
        }

        List<double> values = [surrogate.Cost.Mean(_features)];
        for (var index = 0; index < _margins.Length; index++)
        {
            var constraint = surrogate.Constraints[index];
            values.Add(constraint.Process.Mean(_features) - constraint.Limit + _margins[index]);
        }

        if (preconditions is not null)
        {
            AddPreconditions(values, preconditions);
        }

        return [.. values];
    }

    [MethodImpl(Jit.Hot)]
    public double[][] Differentiate(double[] point)
    {
        double[][]? gradients = null;
        double[] moved = [.. point];
        for (var index = 0; index < point.Length; index++)
        {
            var lower = Math.Max(point[index] - DifferenceStep, 0);
            var upper = Math.Min(point[index] + DifferenceStep, 1);
            moved[index] = lower;
            var below = Evaluate(moved);
            moved[index] = upper;
            var above = Evaluate(moved);
            moved[index] = point[index];
            gradients ??= Array.ConvertAll(above, _ => new double[point.Length]);
            for (var row = 0; row < above.Length; row++)
            {
                gradients[row][index] = (above[row] - below[row]) / (upper - lower);
            }
        }

        return gradients!;
    }

    public bool IsEquality(int constraint) => _relations[constraint] == Relation.Equal;

    /// <summary>A precondition without a finite gap is left to the filter.</summary>
    private void AddPreconditions(List<double> values, PreconditionCheck check)
    {
        WriteGenes();
        var comparisons = check.Check(_genes).Comparisons;
        for (var index = 0; index < _relations.Length - _margins.Length; index++)
        {
            var comparison = index < comparisons.Length ? comparisons[index] : default;
            var hasGap = comparison.Relation != Relation.Holds && double.IsFinite(comparison.Gap);
            values.Add(hasGap ? comparison.Gap : 0);
        }
    }

    /// <summary>Near a limit the nearest value is often the wrong one, so each discrete number tries both, and the rest follow.</summary>
    private void RoundInTurn(int[] numbers, int[] reals)
    {
        var restFollows = (numbers.Length - reals.Length) * numbers.Length * (_margins.Length + 1) <= MostRoundingWork;
        foreach (var number in numbers.Except(reals))
        {
            numbers = Array.FindAll(numbers, other => other != number);
            var relaxed = _features;
            var nearest = map.ToGene(number, relaxed[number]);
            var beyond = map.GeneOf(number).Shift(nearest, Math.Sign(relaxed[number] - map.ToShare(number, nearest)));
            var branches = new[] { nearest, beyond }.Distinct().Select(gene =>
            {
                _features = [.. relaxed];
                _features[number] = map.ToShare(number, gene);
                return (Merit: Descend(restFollows ? numbers : []), Features: _features);
            });
            _features = branches.MinBy(branch => branch.Merit).Features;
        }
    }

    /// <summary>Moves these numbers to the minimum, and returns its cost with a penalty for what is left violated.</summary>
    private double Descend(int[] numbers)
    {
        _moving = numbers;
        var point = Array.ConvertAll(numbers, number => (_features[number] - box.Lower[number]) / box.Width(number));
        var solver = new DenseSqp(this, new double[numbers.Length], Array.ConvertAll(numbers, _ => 1.0));
        var iterations = Math.Clamp(MostSlopes / Math.Max(1, numbers.Length * (_margins.Length + 1)), FewestIterations, MostIterations);
        var values = Evaluate(numbers.Length > 0 ? solver.Minimize(point, iterations, Tolerance) : point);
        return solver.Merit(values, Array.ConvertAll(_relations, _ => Penalty));
    }

    private void WriteGenes()
    {
        for (var number = 0; number < map.Numbers.Length; number++)
        {
            // A number that has not moved keeps its very bits, so that a known point is recognized.
            ref var gene = ref _genes[map.Numbers[number]];
            gene = _features[number] == map.ToShare(number, gene) ? gene : map.ToGene(number, _features[number]);
        }
    }
}
