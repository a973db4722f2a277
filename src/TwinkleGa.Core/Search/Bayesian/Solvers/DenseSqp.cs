using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Search.Bayesian.Solvers;

/// <summary>
/// Sequential quadratic programming for a small, cheap problem within bounds, after Powell (1978): damped BFGS updates, and a
/// line search on an exact penalty. It fits the models' hyperparameters and finds the models' minima. Variables should be about 1.
/// </summary>
internal sealed class DenseSqp(ISmoothProblem problem, double[] lower, double[] upper)
{
    // Powell's constants for the damping, and the usual ones for backtracking.
    private const double DampingShare = 0.2;
    private const double SufficientDecrease = 1e-4;
    private const double Backtracking = 0.3;
    private const int MostBacktracks = 8;
    private const double PenaltyMargin = 1.5;

    // Added to the dual problem's diagonal, so that constraints that contradict each other give a compromise within the bounds.
    private const double ConstraintSoftness = 1e-9;
    private const double BoundSoftness = 1e-13;

    private readonly int _size = lower.Length;
    private double[][] _inverseHessian = [];

    /// <param name="tolerance">It stops when a step promises less than this.</param>
    [MethodImpl(Jit.Hot)]
    public double[] Minimize(double[] start, int iterations, double tolerance)
    {
        var point = Advance(start, new double[_size], 0);
        var values = problem.Evaluate(point);
        var gradients = problem.Differentiate(point);
        var penalties = new double[values.Length];
        ResetHessian(1 / Math.Max(Math.Sqrt(FourLanes.Dot(gradients[0], gradients[0])), 1e-3));
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var (direction, stationarity, multipliers) = SolveSubproblem(point, values, gradients);
            for (var row = 1; row < values.Length; row++)
            {
                penalties[row] = Math.Max(PenaltyMargin * multipliers[row], (penalties[row] + multipliers[row]) / 2);
            }

            var merit = Merit(values, penalties);
            var promise = merit - Merit(Linearize(values, gradients, direction), penalties);
            if (!(promise > tolerance) || SearchLine(point, direction, merit, promise, penalties) is not var (length, nextValues))
            {
                break;
            }

            point = Advance(point, direction, length);
            values = nextValues;
            if (iteration < iterations - 1)
            {
                var nextGradients = problem.Differentiate(point);
                var change = Combine(nextGradients, multipliers);
                AddScaled(change, -1, Combine(gradients, multipliers));
                UpdateHessian(Scaled(direction, length), change, Scaled(stationarity, -length));
                gradients = nextGradients;
            }
        }

        return point;
    }

    [MethodImpl(Jit.Hot)]
    private static void AddScaled(double[] target, double factor, double[] source)
    {
        for (var index = 0; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    private static double[] Scaled(double[] vector, double factor)
    {
        var scaled = new double[vector.Length];
        AddScaled(scaled, factor, vector);
        return scaled;
    }

    /// <summary>The first row, plus each other row times its multiplier.</summary>
    private static double[] Combine(double[][] rows, double[] multipliers)
    {
        var sum = Scaled(rows[0], 1);
        for (var row = 1; row < rows.Length; row++)
        {
            if (multipliers[row] != 0)
            {
                AddScaled(sum, multipliers[row], rows[row]);
            }
        }

        return sum;
    }

    private static double[] Linearize(double[] values, double[][] gradients, double[] step) =>
        [.. values.Select((value, row) => value + FourLanes.Dot(step, gradients[row]))];

    private static double Merit(double[] values, double[] penalties)
    {
        var merit = values[0];
        for (var row = 1; row < values.Length; row++)
        {
            merit += penalties[row] * Math.Max(values[row], 0);
        }

        return merit;
    }

    private (double Length, double[] Values)? SearchLine(
        double[] point, double[] direction, double merit, double promise, double[] penalties)
    {
        var length = 1.0;
        for (var attempt = 0; attempt < MostBacktracks; attempt++)
        {
            var values = problem.Evaluate(Advance(point, direction, length));
            if (Merit(values, penalties) <= merit - SufficientDecrease * length * promise)
            {
                return (length, values);
            }

            length *= Backtracking;
        }

        return null;
    }

    /// <summary>Solves the quadratic program through its dual. Stationarity is minus the Hessian times the direction.</summary>
    [MethodImpl(Jit.Hot)]
    private (double[] Direction, double[] Stationarity, double[] Multipliers) SolveSubproblem(
        double[] point, double[] values, double[][] gradients)
    {
        // The rows are the objective, the constraints, the upper bounds and the lower bounds.
        var firstBound = values.Length;
        var solved = new double[firstBound + 2 * _size][];
        int Variable(int row) => (row - firstBound) % _size;
        int Side(int row) => row < firstBound + _size ? 1 : -1;
        double Along(int row, double[] step) => row < firstBound ? FourLanes.Dot(step, gradients[row]) : Side(row) * step[Variable(row)];
        double[] Solved(int row) =>
            solved[row] ??= row < firstBound ? TimesInverseHessian(gradients[row]) : Scaled(_inverseHessian[Variable(row)], Side(row));
        double Softening(int row) => 1 + (row < firstBound ? ConstraintSoftness : BoundSoftness);

        var excess = new double[solved.Length];
        for (var row = 1; row < excess.Length; row++)
        {
            var gap = row < firstBound ? values[row] : Side(row) * (point[Variable(row)] - (Side(row) > 0 ? upper : lower)[Variable(row)]);
            var isFlat = row < firstBound && !(Along(row, Solved(row)) > 0);
            excess[row] = isFlat ? 0 : gap - Along(row, Solved(0));
        }

        var multipliers = NonnegativeQuadratic.Minimize(
            (row, column) => row == 0 ? 0 : Along(row, Solved(column)) * (row == column ? Softening(row) : 1), excess);
        var stationarity = Combine(gradients, multipliers);
        for (var row = firstBound; row < multipliers.Length; row++)
        {
            stationarity[Variable(row)] += Side(row) * multipliers[row];
        }

        var direction = Advance(point, TimesInverseHessian(stationarity), -1);
        AddScaled(direction, -1, point);
        return (direction, stationarity, multipliers);
    }

    /// <param name="predicted">The change in the gradient that the present Hessian expected of the step.</param>
    [MethodImpl(Jit.Hot)]
    private void UpdateHessian(double[] step, double[] change, double[] predicted)
    {
        var expected = FourLanes.Dot(step, predicted);
        var curvature = FourLanes.Dot(step, change);
        if (curvature < DampingShare * expected)
        {
            var share = (1 - DampingShare) * expected / (expected - curvature);
            change = Scaled(change, share);
            AddScaled(change, 1 - share, predicted);
            curvature = DampingShare * expected;
        }

        if (!(curvature > 0) || !double.IsNormal(curvature))
        {
            return;
        }

        var solved = TimesInverseHessian(change);
        var growth = (1 + FourLanes.Dot(change, solved) / curvature) / curvature;
        for (var row = 0; row < _size; row++)
        {
            AddScaled(_inverseHessian[row], growth * step[row] - solved[row] / curvature, step);
            AddScaled(_inverseHessian[row], -step[row] / curvature, solved);
        }
    }

    private void ResetHessian(double inverseCurvature)
    {
        _inverseHessian = new double[_size][];
        for (var row = 0; row < _size; row++)
        {
            _inverseHessian[row] = new double[_size];
            _inverseHessian[row][row] = inverseCurvature;
        }
    }

    [MethodImpl(Jit.Hot)]
    private double[] TimesInverseHessian(double[] vector)
    {
        var product = new double[_size];
        for (var row = 0; row < _size; row++)
        {
            product[row] = FourLanes.Dot(vector, _inverseHessian[row]);
        }

        return product;
    }

    [MethodImpl(Jit.Hot)]
    private double[] Advance(double[] point, double[] direction, double length)
    {
        var moved = new double[_size];
        for (var index = 0; index < _size; index++)
        {
            moved[index] = Math.Clamp(point[index] + length * direction[index], lower[index], upper[index]);
        }

        return moved;
    }
}
