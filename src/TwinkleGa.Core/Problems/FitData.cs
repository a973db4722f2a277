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
