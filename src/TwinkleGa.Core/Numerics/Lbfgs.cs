namespace TwinkleGa.Core.Numerics;

/// <summary>
/// Limited-memory BFGS, with Powell's damping so that it stays positive definite under constraints. Symbols and numbers are those
/// of Nocedal and Wright, Numerical Optimization, 2nd edition. Without constraints it damps only a curvature that is not positive.
/// </summary>
internal sealed class Lbfgs(int size)
{
    /// <summary>Powell's (18.15): the curvature along a step may fall to this share of the model's.</summary>
    private const double DampingThreshold = 0.2;

    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const double FirstStepPerVariable = 0.15;
    private const int MaxVariablesForLongMemory = 100;
    private const int LongMemoryBase = 20;
    private const int LongMemoryPerVariable = 2;
    private const int ShortMemory = 12;

    private readonly int _memory = size <= MaxVariablesForLongMemory ? LongMemoryBase + LongMemoryPerVariable * size : ShortMemory;
    private readonly List<Pair> _pairs = [];
    private readonly Stack<Pair> _unused = [];

    /// <summary>The initial inverse Hessian is this multiple of the identity.</summary>
    private double _gamma;

    public void Reset()
    {
        _pairs.ForEach(_unused.Push);
        _pairs.Clear();
    }

    /// <param name="gradient">Of the Lagrangian, with the multipliers of the last step.</param>
    /// <param name="stepLength">The share of the last step that was taken; 0 when there was none.</param>
    public void Update(double[] step, Linearization problem, double[] gradient, QuadraticProgram last, double stepLength)
    {
        var pair = _unused.Count > 0 ? _unused.Pop() : new Pair(size);
        var s = pair.S;
        var y = pair.Y;
        for (var index = 0; index < size; index++)
        {
            s[index] = step[index];
            y[index] = gradient[index] - last.Gradient[index];
        }

        // The quadratic program's solution gives B s = -stepLength * last.Stationarity, so B itself is never needed.
        var sy = Algebra.Dot(s, y);
        var sBs = -stepLength * Algebra.Dot(s, last.Stationarity);
        if (sy < DampingThreshold * sBs && (problem.ConstraintJacobian.Length > 0 || sy <= 0))
        {
            var theta = (1 - DampingThreshold) * sBs / (sBs - sy); // (18.15)
            Algebra.Scale(y, theta);
            Algebra.AddScaled(y, -stepLength * (1 - theta), last.Stationarity);
            sy = Algebra.Dot(s, y);
        }

        var gamma = sy / Algebra.Dot(y, y); // (7.20)
        if (stepLength > 0 && gamma > 0 && double.IsFinite(gamma))
        {
            pair.SDotY = sy;
            _gamma = gamma;
            _pairs.Add(pair);
        }
        else
        {
            _unused.Push(pair);
        }

        if (_pairs.Count > _memory)
        {
            _unused.Push(_pairs[0]);
            _pairs.RemoveAt(0);
        }

        if (_pairs.Count == 0)
        {
            var gradientNorm = Algebra.Norm(problem.Gradient);
            _gamma = gradientNorm > 0 ? FirstStepPerVariable * Math.Sqrt(size) / gradientNorm : 1;
        }
    }

    /// <summary>The two-loop recursion, algorithm 7.4.</summary>
    public void Solve(double[] vector)
    {
        Span<double> alpha = stackalloc double[_pairs.Count];
        for (var index = _pairs.Count - 1; index >= 0; index--)
        {
            var pair = _pairs[index];
            alpha[index] = Algebra.Dot(pair.S, vector) / pair.SDotY;
            Algebra.AddScaled(vector, -alpha[index], pair.Y);
        }

        Algebra.Scale(vector, _gamma);
        for (var index = 0; index < _pairs.Count; index++)
        {
            var pair = _pairs[index];
            Algebra.AddScaled(vector, alpha[index] - Algebra.Dot(pair.Y, vector) / pair.SDotY, pair.S);
        }
    }

    private sealed class Pair(int length)
    {
        public double[] S { get; } = new double[length];

        public double[] Y { get; } = new double[length];

        public double SDotY { get; set; }
    }
}
