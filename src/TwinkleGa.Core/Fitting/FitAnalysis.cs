using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Fitting;

/// <summary>
/// How sure a fit is, from the model made linear at the fitted point: the covariance is s^2 (J'J)^-1, where s^2 is the residual
/// sum of squares over its degrees of freedom, and intervals use Student's t.
/// </summary>
internal sealed class FitAnalysis
{
    public const double DefaultLevel = 0.95;

    /// <summary>The work grows with the cube of this, and takes some seconds at the limit.</summary>
    public const int MostVariables = 1000;

    // A singular value counts as 0 when the error of the derivatives could explain it.
    private const double ErrorsInTolerance = 30;
    private const double LeastTolerance = 1e-9;
    private const double LeastLinearTolerance = 1e-12;
    private const double LargestTolerance = 1e-6;

    /// <summary>A residual this small beside the response is as near to 0 as a search can be asked to get.</summary>
    private const double ExactFit = 1e-7;

    private readonly ModelDerivatives _derivatives;
    private readonly FittedNumber[] _numbers;
    private readonly DifferenceStep[] _steps;
    private readonly Covariance _covariance;
    private readonly double _variance;

    public FitAnalysis(IFit fit, SearchSpace space, double[] point, CancellationToken cancellation)
    {
        if (space.Width > MostVariables)
        {
            throw Fault.Of(FaultKind.LimitsExceeded, "TooManyVariables",
                $"The fit has {space.Width} variables; errors can be estimated for {MostVariables} at most.");
        }

        Data = fit.Data;
        _derivatives = new ModelDerivatives(fit, point, cancellation);
        var predictions = _derivatives.Predict(Data.Columns, Data.Response.Length);
        var residuals = new double[predictions.Length];
        var squares = Data.SumSquaredResiduals(predictions, residuals);
        if (!double.IsFinite(squares))
        {
            throw Fault.Of(FaultKind.InvalidResult, "ModelNotFinite",
                $"The model does not give a finite number for every row at {space.Describe(point)}, so that is no fit.");
        }

        IsSetAside = new bool[residuals.Length];
        if (Data.Outliers is not null)
        {
            var trimmer = Data.CreateTrimmer();
            squares = trimmer.Trim(residuals).KeptSquares;
            IsSetAside = trimmer.IsSetAside;
        }

        _numbers = [.. new FittedNumbers(_derivatives, Data, predictions).List(space, point)];
        _steps = [.. _numbers.Select(number => number.Step).OfType<DifferenceStep>()];
        var triangle = Factor(_steps, residuals);
        var error = _steps.Select(step => step.Error).DefaultIfEmpty().Max();
        var tolerance = Math.Clamp(ErrorsInTolerance * error, LeastTolerance, LargestTolerance);
        _covariance = new Covariance(triangle, [.. _steps.Select(_ => tolerance)]);
        if (_covariance.Rank < _steps.Length)
        {
            // A slope over a short span of large x is nearly an offset, and only exact derivatives tell the two apart.
            var longer = Array.ConvertAll(_steps, step => _derivatives.Lengthen(step, Data.Columns, predictions));
            var sharper = Factor(longer, residuals);
            var tolerances = longer.Zip(_steps, (step, first) =>
                step == first ? tolerance : Math.Max(ErrorsInTolerance * step.Error, LeastLinearTolerance));
            var covariance = new Covariance(sharper, [.. tolerances]);
            if (covariance.Rank > _covariance.Rank)
            {
                (_covariance, triangle, _steps) = (covariance, sharper, longer);
            }
        }

        DegreesOfFreedom = IsSetAside.AsSpan().Count(false) - _covariance.Rank;
        _variance = squares / DegreesOfFreedom;

        // The last column holds the part of the residuals that a Gauss-Newton step would remove.
        var removable = triangle[^1][..^1].Sum(part => part * part);
        var isExact = removable <= ExactFit * ExactFit * Data.SquaresAboutMean(IsSetAside);
        IsAtMinimum = isExact || _covariance.Rank < _steps.Length || !(removable > _variance);
    }

    public FitData Data { get; }

    /// <summary>For each row, whether -IgnoreOutliers left it out.</summary>
    public bool[] IsSetAside { get; }

    public int DegreesOfFreedom { get; }

    /// <summary>False where the least sum of squares lies more than a standard error away.</summary>
    public bool IsAtMinimum { get; }

    /// <summary>Derivatives are held for so many rows at a time, which keeps them in the processor's cache.</summary>
    private int BlockRows => Data.AllRows ? int.MaxValue : 4096;

    public List<Estimate> Estimates(double level = DefaultLevel)
    {
        var quantile = Quantile(level);
        var free = _numbers.Where(number => number.Step is not null).Select(number => number.Estimate).ToList();
        return [.. _numbers.Select(number => number.Step is null ? number.Estimate : WithError(free.IndexOf(number.Estimate)))];

        Estimate WithError(int index)
        {
            var gradient = new double[free.Count];
            gradient[index] = 1;
            if (_covariance.VarianceOf(gradient) is not { } variance)
            {
                var others = string.Join(", ", _covariance.ConfoundedWith(index).Select(other => free[other].Name));
                return free[index] with { Note = others == "" ? "The data cannot determine it" : $"The data cannot tell it from {others}" };
            }

            if (DegreesOfFreedom < 1)
            {
                return free[index] with { Note = "An error needs more rows than variables" };
            }

            var error = Math.Sqrt(_variance * variance);
            return free[index] with { StandardError = error, Limits = Interval.Around((double)free[index].Value!, quantile * error) };
        }
    }

    /// <param name="columns">One array for each of the data's columns.</param>
    /// <param name="deviations">The standard deviation of each new observation, on the scale of the data's own; null for 1.</param>
    public IEnumerable<Prediction> Predict(double[][] columns, int rows, double[]? deviations = null, double level = DefaultLevel)
    {
        var quantile = Quantile(level);
        for (var start = 0; start < rows; start += BlockRows)
        {
            var count = Math.Min(BlockRows, rows - start);
            var block = Slice(columns, start, count);
            var values = _derivatives.Predict(block, count);
            var jacobian = Array.ConvertAll(_steps, step => _derivatives.Differentiate(step, block, count));
            for (var row = 0; row < count; row++)
            {
                var variance = DegreesOfFreedom < 1 ? null : _covariance.VarianceOf(Array.ConvertAll(jacobian, column => column[row]));
                var scatter = Math.Pow(deviations?[start + row] ?? 1, 2);
                yield return new(values[row], Around(values[row], variance), Around(values[row], variance + scatter));
            }
        }

        Interval? Around(double value, double? variance) =>
            variance is { } known && double.IsFinite(known) ? Interval.Around(value, quantile * Math.Sqrt(_variance * known)) : null;
    }

    private static double[][] Slice(double[][] columns, int start, int count) =>
        Array.ConvertAll(columns, column => column[start..(start + count)]);

    private double Quantile(double level) => DegreesOfFreedom < 1 ? double.NaN : StudentQuantile.ForLevel(level, DegreesOfFreedom);

    /// <summary>R of the residuals' Jacobian by columns, with the residuals as one more column.</summary>
    private double[][] Factor(DifferenceStep[] steps, double[] residuals)
    {
        var order = steps.Length + 1;
        var factors = new QrFactorization(order);
        for (var start = 0; start < residuals.Length; start += BlockRows)
        {
            var count = Math.Min(BlockRows, residuals.Length - start);
            var columns = Slice(Data.Columns, start, count);
            var jacobian = Array.ConvertAll(steps, step => _derivatives.Differentiate(step, columns, count));
            double[][] block = [.. jacobian, residuals[start..(start + count)]];
            Weigh(block, start);

            // R stands in for all the rows before this block.
            factors.Factor([.. block.Select(double[] (values, column) => [.. Column(column), .. values])]);
        }

        double[][] triangle = [.. Enumerable.Range(0, order).Select(Column)];
        return Array.TrueForAll(triangle, column => Array.TrueForAll(column, double.IsFinite))
            ? triangle
            : throw Fault.Of(FaultKind.InvalidResult, "ModelNotFinite",
                $"The model does not give a finite number for every row next to the fitted values, so their errors are unknown.");

        double[] Column(int column) => [.. Enumerable.Range(0, order).Select(row => factors[row, column])];
    }

    [MethodImpl(Jit.Hot)]
    private void Weigh(double[][] block, int start)
    {
        for (var column = 0; column < block.Length; column++)
        {
            // The residuals are weighted already.
            var deviations = column < _steps.Length ? Data.Deviations : null;
            var values = block[column];
            for (var row = 0; row < values.Length; row++)
            {
                values[row] = IsSetAside[start + row] ? 0 : values[row] / (deviations?[start + row] ?? 1);
            }
        }
    }
}
