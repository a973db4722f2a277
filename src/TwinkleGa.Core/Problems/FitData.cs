using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Problems;

/// <summary>The numbers of a fit: the columns that its model reads, and the one that it predicts. Never write to the arrays.</summary>
internal sealed class FitData(string[] columnNames, double[][] columns, string responseName, double[] response)
{
    private readonly double _totalSquares = SquaresAboutMean(response);

    public string[] ColumnNames => columnNames;

    /// <summary>One array for each of the names, as long as the response.</summary>
    public double[][] Columns => columns;

    public string ResponseName => responseName;

    public double[] Response { get; } = response;

    /// <summary>
    /// The one definition of a residual and of the sum that a fit minimizes. A model calls it for each row in order, as it predicts:
    /// the additions then overlap with the model's own work, which they would not in a pass of their own.
    /// </summary>
    /// <param name="squares">The sum over the rows before this one.</param>
    /// <param name="residuals">Receives the row's residual, where the search asks for it.</param>
    [MethodImpl(Jit.Inlined)]
    public double AddSquaredResidual(double squares, int row, double prediction, double[]? residuals)
    {
        var residual = prediction - Response[row];
        residuals?[row] = residual;
        return squares + residual * residual;
    }

    public double Rmse(double residualSquares) => Math.Sqrt(residualSquares / Response.Length);

    /// <summary>Null where the response never varies, so that there is nothing to explain.</summary>
    public double? RSquared(double residualSquares) => _totalSquares > 0 ? 1 - residualSquares / _totalSquares : null;

    // Measured from the first value, a constant response gives exactly 0.
    private static double SquaresAboutMean(double[] values)
    {
        var mean = values.Average(value => value - values[0]);
        return values.Sum(value => Math.Pow(value - values[0] - mean, 2));
    }
}
