using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// Least trimmed squares that chooses how much to trim. Its value is the least, over k, of the sum of squares without the k worst
/// rows, times a penalty for each of them. The penalty is the factor by which a row that just fails the outlier test inflates the
/// sum. So the value is continuous, it needs no scale, and its minimum is the ordinary least-squares fit of the rows that are kept.
/// </summary>
/// <param name="negligible">A residual of this size is never an outlier, even where all others are 0.</param>
internal sealed class OutlierTrimmer(int rows, int variables, double negligible)
{
    /// <summary>The false discovery rate that Motulsky and Brown (2006) recommend for outliers in nonlinear regression.</summary>
    private const double FalseDiscoveryRate = 0.01;

    /// <summary>Beyond a quarter of the rows, it is the model that is wrong.</summary>
    private const double LargestShare = 0.25;

    /// <summary>With fewer degrees of freedom than this, the rows that are kept say nothing of the scatter.</summary>
    private const int LeastFreedom = 2;

    private readonly double[] _penalties = ListPenalties(rows, variables);
    private readonly double[] _squares = new double[rows];

    /// <summary>Which rows the last call of <see cref="Trim"/> set aside.</summary>
    public bool[] IsSetAside { get; } = new bool[rows];

    /// <param name="residuals">All finite.</param>
    [MethodImpl(Jit.Hot)]
    public Trimming Trim(double[] residuals)
    {
        for (var row = 0; row < rows; row++)
        {
            _squares[row] = residuals[row] * residuals[row];
        }

        // Only the rows that may be set aside have to be in order.
        var most = _penalties.Length - 1;
        var fewestKept = rows - most;
        ArrayStatistics.OrderStatisticInplace(_squares, fewestKept);
        Array.Sort(_squares, fewestKept, most);
        var sum = 0.0;
        for (var rank = 0; rank < fewestKept; rank++)
        {
            sum += _squares[rank];
        }

        var best = new Trimming(most, sum, _penalties[most]);
        for (var count = most - 1; count >= 0; count--)
        {
            sum += _squares[rows - count - 1];
            var next = new Trimming(count, sum, _penalties[count]);
            var isNegligible = _squares[rows - count - 1] <= negligible * negligible;
            best = isNegligible || next.Value <= best.Value ? next : best;
        }

        Mark(residuals, best.Count);
        return best;
    }

    // The k-th row is tested at k times Bonferroni's level (Benjamini and Hochberg). At Student's critical t, leaving it out
    // divides the sum by 1 + t^2 / freedom, which Wallace's (1959) approximation gives from the normal quantile.
    private static double[] ListPenalties(int rows, int variables)
    {
        var most = Math.Max(0, Math.Min((int)Math.Ceiling(LargestShare * rows), rows - variables - LeastFreedom));
        var penalties = new double[most + 1];
        penalties[0] = 1;
        for (var count = 1; count <= most; count++)
        {
            double freedom = rows - variables - count;
            var quantile = Normal.InvCDF(0, 1, FalseDiscoveryRate * count / rows / 2) * (8 * freedom + 3) / (8 * freedom + 1);
            penalties[count] = penalties[count - 1] * Math.Exp(quantile * quantile / freedom);
        }

        return penalties;
    }

    [MethodImpl(Jit.Hot)]
    private void Mark(double[] residuals, int count)
    {
        var least = count == 0 ? double.PositiveInfinity : _squares[rows - count];
        var tiesLeft = _squares.AsSpan(rows - count).Count(least);
        for (var row = 0; row < rows; row++)
        {
            var square = residuals[row] * residuals[row];
            var isTie = square == least && tiesLeft > 0;
            tiesLeft -= isTie ? 1 : 0;
            IsSetAside[row] = square > least || isTie;
        }
    }
}

/// <param name="Count">How many rows are set aside.</param>
/// <param name="KeptSquares">The sum of squares of the others.</param>
internal readonly record struct Trimming(int Count, double KeptSquares, double Penalty)
{
    public double Value => KeptSquares * Penalty;
}
