namespace TwinkleGa.Core.Numerics;

/// <summary>
/// The step that minimizes the quadratic model within the bounds and the linearized constraints. MathNet has no quadratic
/// programming, so this is a dual active-set method after Goldfarb and Idnani (1983): it adds the most violated constraint, one at
/// a time. A multiplier has an upper bound (elastic mode), so constraints that contradict each other give a compromise, not no step.
/// </summary>
/// <param name="solveHessian">Multiplies a vector by the inverse of the model's Hessian, which is positive definite.</param>
internal sealed class QuadraticProgram(int size, Action<double[]> solveHessian)
{
    /// <summary>The most constraints added for one step, which keeps it far below a second.</summary>
    public const int MaxConstraints = 128;

    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const int IterationsPerVariable = 3;
    private const int ExtraIterations = 10;
    private const double ElasticWeight = 1e3;
    private const double SaturatedShare = 0.99;
    private const double ViolationTolerance = 1e-15;
    private const double Regularization = 1e-12;

    private readonly List<Inequality> _added = [];
    private readonly List<Inequality> _activeSet = [];
    private readonly List<Inequality> _pool = [];
    private readonly double[] _unconstrainedStep = new double[size];
    private double[] _normalLengths = [];

    public double[] Direction { get; } = new double[size];

    /// <summary>The Lagrange multipliers, one for each of the problem's constraints.</summary>
    public double[] Multipliers { get; private set; } = [];

    /// <summary>Whether a multiplier reached its upper bound, so that its constraint is left violated.</summary>
    public bool IsElastic => _added.Exists(constraint => constraint.Multiplier > SaturatedShare * constraint.MaxMultiplier);

    /// <summary>The gradient of the Lagrangian.</summary>
    public double[] Gradient { get; } = new double[size];

    /// <summary>The same with the terms of the bounds. By the KKT conditions it is minus the Hessian times the direction.</summary>
    public double[] Stationarity { get; } = new double[size];

    /// <param name="gaps">How far each constraint is from where the step should put it.</param>
    public void Solve(Linearization problem, double[] gaps)
    {
        if (Multipliers.Length != gaps.Length)
        {
            Multipliers = new double[gaps.Length];
            _normalLengths = new double[gaps.Length];
        }

        for (var row = 0; row < gaps.Length; row++)
        {
            _normalLengths[row] = Algebra.Norm(problem.ConstraintJacobian[row]);
        }

        problem.Gradient.CopyTo(_unconstrainedStep, 0);
        solveHessian(_unconstrainedStep);
        Algebra.Scale(_unconstrainedStep, -1);
        _unconstrainedStep.CopyTo(Direction, 0);
        _added.Clear();
        _activeSet.Clear();
        var multiplierScale = Math.Sqrt(Math.Abs(Algebra.Dot(_unconstrainedStep, problem.Gradient)));
        var maxIterations = Math.Min(IterationsPerVariable * size + ExtraIterations, MaxConstraints);
        for (var iteration = 0; iteration < maxIterations && MostViolated(problem, gaps) is { } constraint; iteration++)
        {
            multiplierScale = Math.Max(multiplierScale, constraint.Row >= 0 ? Math.Abs(constraint.Gap) : 0);
            constraint.MaxMultiplier = constraint.Row >= 0 ? ElasticWeight * multiplierScale : double.PositiveInfinity;
            _activeSet.Add(constraint);
            SolveActiveSet();
        }

        // Once more, to remove the error of the last solution.
        SolveActiveSet();

        Array.Clear(Multipliers);
        problem.Gradient.CopyTo(Stationarity, 0);
        foreach (var constraint in _added)
        {
            Algebra.AddScaled(Stationarity, constraint.Multiplier, constraint.Normal);
            if (constraint.Row >= 0)
            {
                Multipliers[constraint.Row] += constraint.Multiplier * constraint.Scale;
            }
            else if (constraint.Multiplier > 0)
            {
                Direction[~constraint.Row] = -constraint.Gap / constraint.Scale;
            }
        }

        Lagrangian(problem, Gradient);
    }

    public void Lagrangian(Linearization problem, double[] gradient)
    {
        problem.Gradient.CopyTo(gradient, 0);
        for (var row = 0; row < Math.Min(Multipliers.Length, problem.ConstraintJacobian.Length); row++)
        {
            Algebra.AddScaled(gradient, Multipliers[row], problem.ConstraintJacobian[row]);
        }
    }

    private void SolveActiveSet()
    {
        var isSolved = false;
        while (_activeSet.Count > 0 && !isSolved)
        {
            isSolved = TryFullDualStep();
        }

        _unconstrainedStep.CopyTo(Direction, 0);
        _added.ForEach(constraint => Algebra.AddScaled(Direction, -constraint.Multiplier, constraint.InverseHessianNormal));
    }

    /// <summary>The problem's constraints are rows 0 and up, and a bound is row ~index. An equality has two sides.</summary>
    private Inequality? MostViolated(Linearization problem, double[] gaps)
    {
        var worstDistance = ViolationTolerance;
        var worstRow = 0;
        var worstSide = 0;
        var worstGap = 0.0;
        void Consider(int row, int side, double gap, double distance)
        {
            if (distance > worstDistance && Find(row, side) is not { Multiplier: > 0 })
            {
                worstDistance = distance;
                worstRow = row;
                worstSide = side;
                worstGap = gap;
            }
        }

        for (var row = 0; row < gaps.Length; row++)
        {
            var predictedGap = gaps[row] + Algebra.Dot(problem.ConstraintJacobian[row], Direction);
            var side = predictedGap < 0 && problem.IsEquality(row) ? -1 : 1;
            var distance = _normalLengths[row] > 0 && double.IsFinite(predictedGap) ? side * predictedGap / _normalLengths[row] : 0;
            Consider(row, side, side * gaps[row], distance);
        }

        for (var index = 0; index < size && size <= MaxConstraints; index++)
        {
            var side = Direction[index] < 0 ? -1 : 1;
            var gap = -problem.Room(index, side);
            Consider(~index, side, gap, gap + side * Direction[index]);
        }

        if (worstSide == 0)
        {
            return null;
        }

        var constraint = Find(worstRow, worstSide) ?? Add(problem, worstRow, worstSide, worstGap);
        return double.IsFinite(constraint.Scale) && !_activeSet.Contains(constraint) ? constraint : null;
    }

    private Inequality? Find(int row, int side)
    {
        foreach (var constraint in _added)
        {
            if (constraint.Row == row && constraint.Side == side)
            {
                return constraint;
            }
        }

        return null;
    }

    private Inequality Add(Linearization problem, int row, int side, double gap)
    {
        if (_pool.Count == _added.Count)
        {
            _pool.Add(new Inequality(_pool.Count, size));
        }

        var constraint = _pool[_added.Count];
        if (row >= 0)
        {
            problem.ConstraintJacobian[row].CopyTo(constraint.Normal, 0);
        }
        else
        {
            Array.Clear(constraint.Normal);
            constraint.Normal[~row] = 1;
        }

        constraint.Normal.CopyTo(constraint.InverseHessianNormal, 0);
        solveHessian(constraint.InverseHessianNormal);
        constraint.Row = row;
        constraint.Side = side;
        constraint.Multiplier = 0;
        constraint.Scale = side / Math.Sqrt(Algebra.Dot(constraint.Normal, constraint.InverseHessianNormal));
        if (double.IsFinite(constraint.Scale))
        {
            Algebra.Scale(constraint.Normal, constraint.Scale);
            Algebra.Scale(constraint.InverseHessianNormal, constraint.Scale);
            constraint.Gap = gap * Math.Abs(constraint.Scale);
            constraint.UnconstrainedGap = constraint.Gap + Algebra.Dot(constraint.Normal, _unconstrainedStep);
            _added.Add(constraint);
            foreach (var other in _added)
            {
                var product = Algebra.Dot(constraint.Normal, other.InverseHessianNormal);
                constraint.DualHessian[other.Slot] = product;
                other.DualHessian[constraint.Slot] = product;
            }
        }

        return constraint;
    }

    /// <summary>
    /// Moves the multipliers of the active set toward meeting its constraints exactly. Returns false if one reached 0 or its upper
    /// bound first; its constraint then leaves the active set.
    /// </summary>
    private bool TryFullDualStep()
    {
        var order = _activeSet.Count;
        var matrix = new double[order * order];
        var change = new double[order];
        for (var column = 0; column < order; column++)
        {
            var constraint = _activeSet[column];
            for (var row = column; row < order; row++)
            {
                matrix[column * order + row] = constraint.DualHessian[_activeSet[row].Slot] + (row == column ? Regularization : 0);
            }

            change[column] = constraint.UnconstrainedGap;
            foreach (var other in _added)
            {
                change[column] -= constraint.DualHessian[other.Slot] * other.Multiplier;
            }
        }

        if (!Algebra.TrySolve(matrix, change))
        {
            _activeSet.RemoveAt(order - 1);
            return true;
        }

        var stepLength = 1.0;
        var blocker = -1;
        for (var index = 0; index < order; index++)
        {
            var ratio = ((change[index] < 0 ? 0 : _activeSet[index].MaxMultiplier) - _activeSet[index].Multiplier) / change[index];
            if (ratio < stepLength)
            {
                stepLength = Math.Max(ratio, 0);
                blocker = index;
            }
        }

        for (var index = 0; index < order; index++)
        {
            var fallsToZero = index == blocker && change[index] < 0;
            _activeSet[index].Multiplier = fallsToZero ? 0 : _activeSet[index].Multiplier + stepLength * change[index];
        }

        if (blocker >= 0)
        {
            _activeSet.RemoveAt(blocker);
        }

        return blocker < 0;
    }

    /// <summary>Gap + Normal · direction ≤ 0, scaled so that Normal · InverseHessianNormal = 1.</summary>
    private sealed class Inequality(int slot, int length)
    {
        public int Slot => slot;

        public double[] Normal { get; } = new double[length];

        /// <summary>The inverse Hessian times the normal.</summary>
        public double[] InverseHessianNormal { get; } = new double[length];

        /// <summary>This constraint's row of the dual problem's Hessian, by slot.</summary>
        public double[] DualHessian { get; } = new double[MaxConstraints];

        public int Row { get; set; }

        public int Side { get; set; }

        public double Scale { get; set; }

        public double Gap { get; set; }

        /// <summary>The gap after the unconstrained step.</summary>
        public double UnconstrainedGap { get; set; }

        public double MaxMultiplier { get; set; }

        public double Multiplier { get; set; }
    }
}
