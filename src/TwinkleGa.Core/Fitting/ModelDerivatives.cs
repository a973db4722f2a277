namespace TwinkleGa.Core.Fitting;

/// <summary>A step for a central difference, and the relative error of the derivative that it gives.</summary>
/// <param name="Room">The distance to the nearer bound.</param>
internal readonly record struct DifferenceStep(int Coordinate, double Size, double Error, double Room)
{
    /// <summary>False where the variable has no effect, or only jumps. A kink at a few rows stays well below this error.</summary>
    public bool IsUsable => Error < 0.3;
}

/// <summary>Central differences of a model's predictions at one point.</summary>
internal sealed class ModelDerivatives(IFit fit, double[] point, CancellationToken cancellation)
{
    private const double Rounding = 2.2e-16;

    /// <summary>The cube root of the rounding error, which is best where a value's size is also its scale.</summary>
    private const double FirstRelativeStep = 6e-6;

    private const double WantedError = 1e-10;
    private const double StepFactor = 10;
    private const int MostAttempts = 40;

    public double[] Predict(double[][] columns, int rows) => fit.Predict(point, columns, rows, cancellation);

    [MethodImpl(Jit.Hot)]
    public double[] Differentiate(DifferenceStep step, double[][] columns, int rows)
    {
        var above = PredictShifted(step.Coordinate, step.Size, columns, rows);
        var below = PredictShifted(step.Coordinate, -step.Size, columns, rows);
        var width = (point[step.Coordinate] + step.Size) - (point[step.Coordinate] - step.Size);
        for (var row = 0; row < rows; row++)
        {
            above[row] = (above[row] - below[row]) / width;
        }

        return above;
    }

    /// <summary>
    /// A value's size need not be its scale: an offset may be nearly 0, and a narrow peak may lie far from 0. So the step grows
    /// while rounding spoils the difference, and shrinks while the model's curvature does.
    /// </summary>
    /// <param name="room">The distance to the nearer bound, beyond which the model may be undefined.</param>
    /// <param name="centre">The predictions for <paramref name="columns"/> at the point itself.</param>
    public DifferenceStep ChooseStep(int coordinate, double room, double[][] columns, double[] centre)
    {
        var size = Math.Min(FirstRelativeStep * (point[coordinate] == 0 ? 1 : Math.Abs(point[coordinate])), room);
        var best = new DifferenceStep(coordinate, size, double.PositiveInfinity, room);
        bool? isGrowing = null;
        for (var attempt = 0; attempt < MostAttempts && best.Error > WantedError; attempt++)
        {
            var (error, isTooSmall) = Judge(coordinate, size, columns, centre);
            best = error < best.Error ? new(coordinate, size, error, room) : best;
            isGrowing ??= isTooSmall;
            if (isGrowing != isTooSmall || (isTooSmall && size == room))
            {
                break;
            }

            size = isTooSmall ? Math.Min(size * StepFactor, room) : size / StepFactor;
        }

        return best;
    }

    /// <summary>A far longer step, which rounding spoils less, if the model is straight that far; otherwise the same one.</summary>
    public DifferenceStep Lengthen(DifferenceStep step, double[][] columns, double[] centre)
    {
        var longer = step with { Size = Math.Min(step.Size / FirstRelativeStep, step.Room) };
        try
        {
            var above = PredictShifted(step.Coordinate, longer.Size, columns, centre.Length);
            var below = PredictShifted(step.Coordinate, -longer.Size, columns, centre.Length);
            var slopes = Differentiate(step, columns, centre.Length);
            var change = 2 * longer.Size * slopes.Max(Math.Abs);
            var bend = centre.Select((own, row) => above[row] - 2 * own + below[row]).Sum(Math.Abs) / centre.Length;
            var departure = slopes.Select((slope, row) => above[row] - below[row] - 2 * longer.Size * slope).Sum(Math.Abs) / centre.Length;
            var error = (bend + Rounding * centre.Max(Math.Abs)) / change;
            return error < WantedError && departure <= FirstRelativeStep * change ? longer with { Error = error } : step;
        }
        catch (FaultException)
        {
            return step;
        }
    }

    [MethodImpl(Jit.Hot)]
    private (double Error, bool IsTooSmall) Judge(int coordinate, double size, double[][] columns, double[] centre)
    {
        var above = PredictShifted(coordinate, size, columns, centre.Length);
        var below = PredictShifted(coordinate, -size, columns, centre.Length);
        var magnitude = 0.0;
        var first = 0.0;
        var second = 0.0;
        for (var row = 0; row < centre.Length; row++)
        {
            magnitude = Math.Max(magnitude, Math.Abs(centre[row]));
            first = Math.Max(first, Math.Abs(above[row] - below[row]));
            second = Math.Max(second, Math.Abs(above[row] - 2 * centre[row] + below[row]));
        }

        if (!double.IsFinite(second))
        {
            return (double.PositiveInfinity, false);
        }

        var noise = Rounding * magnitude;
        var isCurved = second > StepFactor * noise;
        if (first == 0)
        {
            return (double.PositiveInfinity, !isCurved);
        }

        var rounding = noise / first;
        var truncation = isCurved ? Math.Pow(second / first, 2) : 0;
        return (Math.Max(rounding, truncation), rounding >= truncation);
    }

    private double[] PredictShifted(int coordinate, double shift, double[][] columns, int rows)
    {
        double[] shifted = [.. point];
        shifted[coordinate] += shift;
        return fit.Predict(shifted, columns, rows, cancellation);
    }
}
