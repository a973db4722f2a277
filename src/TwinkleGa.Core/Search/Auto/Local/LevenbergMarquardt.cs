namespace TwinkleGa.Core.Search.Auto.Local;

/// <summary>
/// The curvature of a sum of squares, 2 J'J, plus a damping that grows when a step had to be cut short. The damping
/// charges for relative changes, so a parameter near 1e-9 moves as freely as one near 1e3.
/// </summary>
internal sealed class LevenbergMarquardt(SearchContext context, int[] genes) : ICurvature
{
    private readonly double[] _factor = new double[genes.Length * genes.Length];
    private double _damping;
    private bool _isFactored;

    public void Reset() => _damping = 1;

    public void Update(Candidate point, FiniteDifferences slopes, double[] gradient, QuadraticProgram last, double stride)
    {
        _damping = Math.Clamp(_damping * (stride == 0 ? 1 : stride >= 1 ? 0.2 : 1 / stride), 1e-12, 1e12);
        var (columns, order) = (slopes.Residuals, genes.Length);
        for (var column = 0; column < order; column++)
        {
            for (var row = column; row < order; row++)
            {
                _factor[column * order + row] = 2 * Algebra.Dot(columns[column], columns[row]);
            }

            var size = Math.Clamp(Math.Abs(point.Genes[genes[column]]) / context.Range[genes[column]], 1e-3, 1);
            ref var diagonal = ref _factor[column * (order + 1)];
            diagonal += 1e-14 * diagonal + _damping * point.Cost / (size * size);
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
