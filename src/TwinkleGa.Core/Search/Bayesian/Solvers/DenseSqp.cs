using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Bayesian.Solvers;

/// <summary>
/// Sequential quadratic programming where a value costs next to nothing, with a line search on an exact penalty (Powell 1978).
/// It fits the models' hyperparameters and finds the models' minima. Variables should be about 1.
/// </summary>
internal sealed class DenseSqp(ISmoothProblem problem, double[] lower, double[] upper)
{
    // The usual constants for backtracking.
    private const double SufficientDecrease = 1e-4;
    private const double Backtracking = 0.3;
    private const int MostBacktracks = 8;
    private const double PenaltyMargin = 1.5;

    /// <param name="tolerance">It stops when a step promises less than this.</param>
    public double[] Minimize(double[] start, int iterations, double tolerance)
    {
        var curvature = new Lbfgs(start.Length);
        var program = new QuadraticProgram(start.Length, curvature.Solve);
        var step = new double[start.Length];
        var lagrangianGradient = new double[start.Length];
        var point = Advance(start, step, 0);
        var values = problem.Evaluate(point);
        var penalties = new double[values.Length - 1];
        var length = 0.0;
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var gradients = problem.Differentiate(point);
            var linearization = new Linearization(gradients[0], gradients[1..], problem.IsEquality, Room);
            program.Lagrangian(linearization, lagrangianGradient);
            curvature.Update(step, linearization, lagrangianGradient, program, length);
            program.Solve(linearization, values[1..]);
            for (var row = 0; row < penalties.Length; row++)
            {
                var multiplier = Math.Abs(program.Multipliers[row]);
                penalties[row] = Math.Max(PenaltyMargin * multiplier, (penalties[row] + multiplier) / 2);
            }

            var merit = Merit(values, penalties);
            double[] predicted = [.. values.Select((value, row) => value + Algebra.Dot(program.Direction, gradients[row]))];
            var promise = merit - Merit(predicted, penalties);
            if (!(promise > tolerance) || SearchLine(point, program.Direction, merit, promise, penalties) is not { } found)
            {
                break;
            }

            step = [.. found.Point.Zip(point, (to, from) => to - from)];
            (length, point, values) = found;
        }

        return point;

        double Room(int index, int side) => side * ((side < 0 ? lower : upper)[index] - point[index]);
    }

    /// <summary>The first value, plus each constraint's violation times its penalty.</summary>
    public double Merit(double[] values, double[] penalties)
    {
        var merit = values[0];
        for (var row = 0; row < penalties.Length; row++)
        {
            merit += penalties[row] * (problem.IsEquality(row) ? Math.Abs(values[row + 1]) : Math.Max(values[row + 1], 0));
        }

        return merit;
    }

    private (double Length, double[] Point, double[] Values)? SearchLine(
        double[] origin, double[] direction, double merit, double promise, double[] penalties)
    {
        var length = 1.0;
        for (var attempt = 0; attempt < MostBacktracks; attempt++)
        {
            var point = Advance(origin, direction, length);
            var values = problem.Evaluate(point);
            if (Merit(values, penalties) <= merit - SufficientDecrease * length * promise)
            {
                return (length, point, values);
            }

            length *= Backtracking;
        }

        return null;
    }

    private double[] Advance(double[] point, double[] direction, double length) =>
        [.. point.Select((position, index) => Math.Clamp(position + length * direction[index], lower[index], upper[index]))];
}
