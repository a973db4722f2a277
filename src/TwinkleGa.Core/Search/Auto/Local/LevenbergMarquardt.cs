using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The Gauss-Newton Hessian of a sum of squares, 2 J'J, plus a damping that grows when a step had to be cut short. The damping
/// penalizes relative changes, so a parameter near 1e-9 moves as freely as one near 1e3.
/// </summary>
internal sealed class LevenbergMarquardt(SearchContext context, int[] genes) : ICurvature
{
    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const double InitialDamping = 1;
    private const double DampingAfterFullStep = 0.2;
    private const double MinDamping = 1e-12;
    private const double MaxDamping = 1e12;
    private const double MinRelativeMagnitude = 1e-3;

    /// <summary>Some fifty rounding errors of the diagonal, so that a singular J'J can still be factored.</summary>
    private const double Regularization = 1e-14;

    private readonly double[] _factor = new double[genes.Length * genes.Length];
    private double _damping;
    private bool _isFactored;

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
        var columns = derivatives.ResidualJacobian;
        var order = genes.Length;
        for (var column = 0; column < order; column++)
        {
            for (var row = column; row < order; row++)
            {
                _factor[column * order + row] = 2 * Algebra.Dot(columns[column], columns[row]);
            }

            var magnitude = Math.Clamp(Math.Abs(point.Genes[genes[column]]) / context.Range[genes[column]], MinRelativeMagnitude, 1);
            ref var diagonal = ref _factor[column * (order + 1)];
            diagonal += Regularization * diagonal + _damping * point.Cost / (magnitude * magnitude);
        }

        _isFactored = Algebra.TryFactor(_factor, order);
    }

    public void Solve(double[] vector)
    {
        if (_isFactored)
        {
            Algebra.Solve(_factor, vector);
        }
        else
        {
            Array.Clear(vector);
        }
    }
}
