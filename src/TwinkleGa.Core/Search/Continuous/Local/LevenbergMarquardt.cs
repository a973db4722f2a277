using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>
/// The Gauss-Newton Hessian of a sum of squares, 2 J'J, plus a damping that grows when a step had to be cut short. The damping
/// penalizes relative changes, so a parameter near 1e-9 moves as freely as one near 1e3. It is kept as the QR factor of J.
/// </summary>
internal sealed class LevenbergMarquardt(LocalFrame frame, FitContext fit) : ICurvature
{
    // Tuned on the Models set and the NIST suite.
    private const double InitialDamping = 0.5;
    private const double DampingAfterFullStep = 0.2;
    private const double MinDamping = 1e-12;
    private const double MaxDamping = 1e12;
    private const double ShareOfReachNearZero = 0.1;

    /// <summary>Some fifty rounding errors of a column, so that columns which depend on each other still give a step.</summary>
    private const double Regularization = 1e-14;

    private readonly QrFactorization _factor = new(frame.Count);
    private readonly double[] _diagonal = new double[frame.Count];
    private double _damping;

    public void Reset() => _damping = InitialDamping;

    public void Update(Candidate point, FiniteDifferences derivatives, double[] gradient, QuadraticProgram last, double stepLength)
    {
        var dampingFactor = stepLength switch
        {
            0 => 1,
            >= 1 => DampingAfterFullStep,
            _ => 1 / stepLength,
        };
        _damping = Math.Clamp(_damping * dampingFactor, MinDamping, MaxDamping);
        _factor.Factor(derivatives.ResidualJacobian.AsSpan(0, frame.Count));
        var misfit = Math.Sqrt(point.Cost);
        for (var index = 0; index < frame.Count; index++)
        {
            var slope = _factor.ColumnNorm(index);
            _diagonal[index] = Regularization * slope + Math.Sqrt(_damping) * misfit / Magnitude(index, misfit / slope);
        }

        _factor.AppendDiagonal(_diagonal);
    }

    public void Solve(double[] vector)
    {
        _factor.SolveNormal(vector);
        Algebra.Scale(vector, 0.5);
        if (!double.IsFinite(Algebra.Dot(vector, vector)))
        {
            Array.Clear(vector);
        }
    }

    /// <summary>The change that counts as large. Near 0 a parameter's own size says little, and it must be able to pass.</summary>
    /// <param name="reach">The change that would move the model by as much as it is off.</param>
    private double Magnitude(int index, double reach)
    {
        var nearZero = fit.IsLinear[frame.Genes[index]] ? reach : Math.Min(ShareOfReachNearZero * reach, frame.LargestSize(index));
        return nearZero > 1 && double.IsFinite(nearZero) ? nearZero : 1;
    }
}
