using MathNet.Numerics.LinearAlgebra;

namespace TwinkleGa.Core.Fitting;

/// <summary>
/// The inverse of J'J, from the singular values of the Jacobian J with its columns scaled to length 1, so that units do not matter.
/// Directions in which the predictions do not change are kept apart: nothing that depends on them has a variance.
/// </summary>
internal sealed class Covariance
{
    /// <summary>A part this small of a direction is taken for the error of the derivatives.</summary>
    private const double NegligibleShare = 1e-4;

    private readonly List<double[]> _determined = [];
    private readonly List<double[]> _undetermined = [];
    private readonly double[] _lengths;

    /// <param name="triangle">The factor R of J = QR, by columns. Those beyond the tolerances are left out.</param>
    /// <param name="tolerances">For each column, the singular value that its own error could explain.</param>
    public Covariance(double[][] triangle, double[] tolerances)
    {
        var order = tolerances.Length;
        _lengths = Array.ConvertAll(triangle[..order], column => Vector<double>.Build.Dense(column).L2Norm());
        _lengths = Array.ConvertAll(_lengths, length => length > 0 ? length : 1);
        if (order == 0)
        {
            return;
        }

        var factors = Matrix<double>.Build.Dense(order, order, (row, column) => triangle[column][row] / _lengths[column]).Svd();
        for (var index = 0; index < order; index++)
        {
            var direction = factors.VT.Row(index);
            if (factors.S[index] > direction.PointwiseMultiply(Vector<double>.Build.Dense(tolerances)).L2Norm())
            {
                _determined.Add((direction / factors.S[index]).ToArray());
            }
            else
            {
                _undetermined.Add(direction.ToArray());
            }
        }
    }

    public int Rank => _determined.Count;

    /// <summary>The variance of a quantity with this gradient, for residuals of variance 1; null where it is undetermined.</summary>
    public double? VarianceOf(double[] gradient)
    {
        var length = 0.0;
        for (var index = 0; index < gradient.Length; index++)
        {
            length += Math.Pow(gradient[index] / _lengths[index], 2);
        }

        var isDetermined = SquaresAlong(_undetermined, gradient) <= NegligibleShare * NegligibleShare * length;
        return isDetermined ? SquaresAlong(_determined, gradient) : null;
    }

    /// <summary>The other variables that can make up for a change in this one.</summary>
    public IEnumerable<int> ConfoundedWith(int variable) => Enumerable.Range(0, _lengths.Length).Where(other =>
        other != variable && Math.Abs(_undetermined.Sum(direction => direction[variable] * direction[other])) > NegligibleShare);

    private double SquaresAlong(List<double[]> directions, double[] gradient)
    {
        var squares = 0.0;
        foreach (var direction in directions)
        {
            var product = 0.0;
            for (var index = 0; index < gradient.Length; index++)
            {
                product += direction[index] * gradient[index] / _lengths[index];
            }

            squares += product * product;
        }

        return squares;
    }
}
