using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Search.Bayesian.Solvers;

/// <summary>Minimizes x'Ax / 2 - b'x over x ≥ 0, by the active-set method of Lawson and Hanson (1974).</summary>
internal static class NonnegativeQuadratic
{
    private const double SlopeTolerance = 1e-13;

    /// <param name="element">A(row, column) of a positive definite matrix. Only the columns of positive unknowns are read.</param>
    [MethodImpl(Jit.Hot)]
    public static double[] Minimize(Func<int, int, double> element, double[] right)
    {
        var solution = new double[right.Length];
        var positive = new List<int>();
        var factor = new GrowingCholesky();
        for (var iteration = 0; iteration < 2 * right.Length && Steepest(element, right, solution, positive) is { } added; iteration++)
        {
            positive.Add(added);
            while (positive.Count > 0 && !TryFullStep(element, right, solution, positive, factor))
            {
                factor.Order = 0;
            }

            if (solution[added] == 0)
            {
                break;
            }
        }

        return solution;
    }

    [MethodImpl(Jit.Hot)]
    private static int? Steepest(Func<int, int, double> element, double[] right, double[] solution, List<int> positive)
    {
        int? steepest = null;
        var largest = SlopeTolerance;
        for (var row = 0; row < right.Length; row++)
        {
            var slope = right[row];
            foreach (var column in positive)
            {
                slope -= element(row, column) * solution[column];
            }

            if (solution[row] == 0 && slope > largest)
            {
                largest = slope;
                steepest = row;
            }
        }

        return steepest;
    }

    /// <summary>Moves toward the minimum over the positive unknowns. False if one reached 0 on the way, and was dropped.</summary>
    [MethodImpl(Jit.Hot)]
    private static bool TryFullStep(
        Func<int, int, double> element, double[] right, double[] solution, List<int> positive, GrowingCholesky factor)
    {
        var target = new double[positive.Count];
        while (factor.Order < positive.Count)
        {
            for (var column = 0; column <= factor.Order; column++)
            {
                target[column] = element(positive[factor.Order], positive[column]);
            }

            factor.Append(target);
        }

        for (var index = 0; index < target.Length; index++)
        {
            target[index] = right[positive[index]];
        }

        factor.Solve(target);
        var length = 1.0;
        var blocker = -1;
        for (var index = 0; index < target.Length; index++)
        {
            var room = solution[positive[index]] / (solution[positive[index]] - target[index]);
            if (target[index] < 0 && room < length)
            {
                length = room;
                blocker = index;
            }
        }

        for (var index = 0; index < target.Length; index++)
        {
            solution[positive[index]] += length * (target[index] - solution[positive[index]]);
        }

        if (blocker >= 0)
        {
            solution[positive[blocker]] = 0;
            positive.RemoveAt(blocker);
        }

        return blocker < 0;
    }
}
