using MathNet.Numerics.Statistics;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// The numbers of a fit: the columns that its model reads, and the one that it predicts. Never write to the arrays.
/// Its properties are all that it holds, so it can travel as JSON.
/// </summary>
internal sealed class FitData(string[] columnNames, double[][] columns, string responseName, double[] response)
{
    private double _totalSquares = double.NaN;

    public string[] ColumnNames => columnNames;

    /// <summary>One array for each of the names, as long as the response.</summary>
    public double[][] Columns => columns;

    public string ResponseName => responseName;

    public double[] Response { get; } = response;

    /// <summary>The column that <see cref="Deviations"/> came from.</summary>
    public string? DeviationName { get; init; }

    /// <summary>Each row's standard deviation, above 0; null where all rows weigh the same.</summary>
    public double[]? Deviations { get; init; }

    /// <summary>Null where every row counts.</summary>
    public OutlierRule? Outliers { get; init; }

    /// <summary>For each column of dates, the response included, the date from which its numbers count the days.</summary>
    public Dictionary<string, DateTime> DateOrigins { get; init; } = [];

    /// <summary>The unit in the cells of each column, by the column's name; null for plain numbers.</summary>
    public Dictionary<string, string?> Units { get; init; } = [];

    /// <summary>For each column of text, its distinct texts. The column's numbers are positions in that list.</summary>
    public Dictionary<string, string[]> Texts { get; init; } = [];

    /// <summary>The model sees whole columns, so a row's prediction may depend on the others, and none may be left out.</summary>
    public bool AllRows { get; init; }

    /// <summary>A number of a column, or the text that it stands for.</summary>
    public object Cell(int column, double number) => Texts.TryGetValue(ColumnNames[column], out var texts) ? texts[(int)number] : number;

    /// <summary>A column as a model with <see cref="AllRows"/> sees it. It is the model's own to change.</summary>
    public Array Cells(int column, double[] numbers, int rows) =>
        Texts.ContainsKey(ColumnNames[column]) ? Array.ConvertAll(numbers[..rows], number => Cell(column, number)) : numbers[..rows];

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
        if (Deviations is { } deviations)
        {
            residual /= deviations[row];
        }

        residuals?[row] = residual;
        return squares + residual * residual;
    }

    /// <inheritdoc cref="AddSquaredResidual"/>
    [MethodImpl(Jit.Hot)]
    public double SumSquaredResiduals(double[] predictions, double[]? residuals)
    {
        var squares = 0.0;
        for (var row = 0; row < predictions.Length; row++)
        {
            squares = AddSquaredResidual(squares, row, predictions[row], residuals);
        }

        return squares;
    }

    /// <summary>The fit's scorer, given one that sums the squares of all rows.</summary>
    public Scorer ApplyOutlierRule(Scorer leastSquares) => Outliers is null ? leastSquares : new OutlierScorer(this, leastSquares);

    public OutlierTrimmer CreateTrimmer()
    {
        // On exact data, what is left is the rounding of the response and the precision of the search.
        const double Negligible = 1e-10;
        var typical = ArrayStatistics.MedianInplace(Array.ConvertAll(ResidualsOf(0), Math.Abs));
        return new(Response.Length, Outliers!.Variables, Negligible * typical);
    }

    public double Rmse(double residualSquares) => Math.Sqrt(residualSquares / Response.Length);

    /// <summary>Akaike's and the Bayesian information criterion, as lmfit defines them.</summary>
    public (double Aic, double Bic) Criteria(double residualSquares, int variables)
    {
        // An exact fit still gets a finite number.
        var misfit = Response.Length * Math.Log(Math.Max(residualSquares / Response.Length, 1e-250));
        return (misfit + 2 * variables, misfit + Math.Log(Response.Length) * variables);
    }

    /// <summary>The share by which a value beats that of a constant. Null where the response never varies.</summary>
    public double? RSquared(double value)
    {
        if (double.IsNaN(_totalSquares))
        {
            _totalSquares = Outliers is null ? SquaresAboutMean() : TrimmedSquaresAboutMedian();
        }

        return _totalSquares > 0 ? 1 - value / _totalSquares : null;
    }

    /// <summary>The same fit on some of its rows.</summary>
    public FitData Select(int[] rows)
    {
        return new(ColumnNames, Array.ConvertAll(Columns, Pick), ResponseName, Pick(Response))
        {
            DeviationName = DeviationName,
            Deviations = Deviations is null ? null : Pick(Deviations),
            Outliers = Outliers,
            DateOrigins = DateOrigins,
            Units = Units,
            Texts = Texts,
            AllRows = AllRows,
        };

        double[] Pick(double[] column) => Array.ConvertAll(rows, row => column[row]);
    }

    /// <summary>The same fit with every row counted.</summary>
    public FitData CountingAllRows() =>
        new(ColumnNames, Columns, ResponseName, Response) { Deviations = Deviations, Texts = Texts, AllRows = AllRows };

    /// <summary>The sum of squares that the best constant leaves.</summary>
    /// <param name="isSetAside">Marks the rows to leave out.</param>
    [MethodImpl(Jit.Hot)]
    public double SquaresAboutMean(bool[]? isSetAside = null)
    {
        // Measured from one of its values, a constant response gives exactly 0.
        var origin = Response[isSetAside is null ? 0 : Array.IndexOf(isSetAside, false)];
        var sum = 0.0;
        var weights = 0.0;
        for (var row = 0; row < Response.Length; row++)
        {
            sum += Weight(row, isSetAside) * (Response[row] - origin);
            weights += Weight(row, isSetAside);
        }

        var mean = sum / weights;
        var squares = 0.0;
        for (var row = 0; row < Response.Length; row++)
        {
            var distance = Response[row] - origin - mean;
            squares += Weight(row, isSetAside) * distance * distance;
        }

        return squares;
    }

    [MethodImpl(Jit.Inlined)]
    private double Weight(int row, bool[]? isSetAside)
    {
        var deviation = Deviations?[row] ?? 1;
        return isSetAside?[row] == true ? 0 : 1 / (deviation * deviation);
    }

    private double TrimmedSquaresAboutMedian() => CreateTrimmer().Trim(ResidualsOf(ArrayStatistics.MedianInplace([.. Response]))).Value;

    private double[] ResidualsOf(double constant)
    {
        var residuals = new double[Response.Length];
        SumSquaredResiduals([.. Enumerable.Repeat(constant, residuals.Length)], residuals);
        return residuals;
    }
}

/// <summary>What -IgnoreOutliers needs to know of the problem.</summary>
/// <param name="Variables">How many variables are fitted.</param>
/// <param name="CountName">The measurement that counts the rows set aside.</param>
internal sealed record OutlierRule(int Variables, string CountName = "Outliers");
