using TwinkleGa.Core.Fitting;
using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Sensitivity;

/// <summary>The Lagrange multipliers with which some comparisons, and the bounds, best cancel the gradient of one output.</summary>
internal sealed class Multipliers
{
    /// <summary>What is left of a variable's slopes may be this share of them.</summary>
    private const double Imbalance = 3e-4;

    /// <summary>More may be left if Newton's step is this short. A kink passes for curvature, but its error is larger still.</summary>
    private const double NewtonStep = 1e-5;

    /// <summary>A term this small beside the whole gradient is rounding.</summary>
    private const double Negligible = 1e-7;

    /// <summary>Normals that are independent by less than this would magnify the errors of the slopes too much.</summary>
    private const double Independence = 1e-4;

    private readonly Slopes[] _slopes;
    private readonly int _target;
    private readonly int[] _rows;
    private readonly double _length;

    /// <param name="target">The output to make smaller.</param>
    /// <param name="signs">For each output, the sign of a change that is for the worse; 0 where either is.</param>
    /// <param name="rows">The comparisons that are at their limits.</param>
    public Multipliers(Slopes[] slopes, int target, int[] signs, int[] rows)
    {
        (_slopes, _target, _rows) = (slopes, target, rows);
        _length = Math.Max(Length(target), Algebra.SmallestSquare);
        Values = new double[rows.Length];

        // Most variables of a plan rest on a bound, so one joins the program only once it would leave its bound.
        List<Slopes> working = [.. slopes.Where(variable => variable.Side == 0)];
        while (true)
        {
            var program = new QuadraticProgram(working.Count, _ => { });
            var gradient = working.Select(variable => signs[target] * variable.Values[target] / _length);
            var normals = rows.Select(row => working.Select(variable => (signs[row] | 1) * variable.Values[row]).ToArray());
            program.Solve(new([.. gradient], [.. normals], row => signs[rows[row]] == 0, Room), new double[rows.Length]);
            Values = [.. rows.Select((row, index) => signs[target] * (signs[row] | 1) * _length * program.Multipliers[index])];
            var leaving = slopes.Except(working).Where(variable => signs[target] * Remainder(variable) * variable.Side > 0).ToList();
            if (leaving.Count == 0)
            {
                break;
            }

            working.AddRange(leaving);
        }

        Values = [.. Values.Select((value, index) => Math.Abs(value) * Length(rows[index]) > Negligible * _length ? value : 0)];

        double Room(int variable, int side) => working[variable].Side == side ? 0 : double.PositiveInfinity;
    }

    /// <summary>One for each of the rows.</summary>
    public double[] Values { get; }

    /// <summary>Whether the first-order conditions of a minimum hold, with slopes that are sure enough to tell.</summary>
    public bool IsStationary => Array.TrueForAll(_slopes, variable =>
    {
        var remainder = Remainder(variable);
        var size = Math.Abs(variable.Values[_target]) + _rows.Zip(Values, (row, value) => Math.Abs(value * variable.Values[row])).Sum();
        var error = variable.Errors[_target] + _rows.Zip(Values, (row, value) => Math.Abs(value) * variable.Errors[row]).Sum();
        var allowed = Imbalance * size + Negligible * _length + NewtonStep * Math.Abs(variable.Curvature);
        return error + (variable.Side == 0 ? Math.Abs(remainder) : remainder * variable.Side) <= allowed;
    });

    /// <summary>Which values have no alternative. At a degenerate vertex, a limit has one price to rise and another to fall.</summary>
    public bool[] FindUnique()
    {
        if (_rows.Length == 0)
        {
            return [];
        }

        var factors = new QrFactorization(_rows.Length);
        factors.Factor([.. _rows.Select(row => _slopes.Select(variable => FreeSlope(variable, row)).ToArray())]);
        double[][] triangle = [.. _rows.Select((_, column) => _rows.Select((_, row) => factors[row, column]).ToArray())];
        var covariance = new Covariance(triangle, [.. _rows.Select(_ => Independence)]);
        return [.. _rows.Select(own => covariance.VarianceOf([.. _rows.Select(row => row == own ? 1.0 : 0)]) is not null)];

        // A bound takes up any slope of its variable.
        static double FreeSlope(Slopes variable, int row) =>
            variable.Side == 0 && Math.Abs(variable.Values[row]) > 10 * variable.Errors[row] ? variable.Values[row] : 0;
    }

    private double Length(int output) => Algebra.Norm(Array.ConvertAll(_slopes, variable => variable.Values[output]));

    private double Remainder(Slopes variable) =>
        variable.Values[_target] + _rows.Zip(Values, (row, value) => value * variable.Values[row]).Sum();
}
