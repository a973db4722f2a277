namespace TwinkleGa.Core.Fronts;

/// <summary>Compares vectors of costs: one value for each goal, in the sign that is minimized.</summary>
internal static class Dominance
{
    /// <summary>Turns values into costs, and costs back into values.</summary>
    public static double[] ToCosts(ReadOnlySpan<double> values, IReadOnlyList<Goal> goals)
    {
        var costs = new double[goals.Count];
        for (var goal = 0; goal < costs.Length; goal++)
        {
            costs[goal] = goals[goal].Sign * values[goal];
        }

        return costs;
    }

    /// <summary>Weak dominance: the first is no worse in any goal.</summary>
    [MethodImpl(Jit.Inlined)]
    public static bool Covers(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        for (var goal = 0; goal < first.Length; goal++)
        {
            if (first[goal] > second[goal])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inlined)]
    public static bool Dominates(ReadOnlySpan<double> first, ReadOnlySpan<double> second) =>
        Covers(first, second) && !Covers(second, first);
}
