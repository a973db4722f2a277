namespace TwinkleGa.Core.Fronts;

/// <summary>The exact volume that costs dominate, up to a reference, for two or three goals. MathNet.Numerics has none.</summary>
internal static class Hypervolume
{
    public const int MostExactGoals = 3;

    /// <summary>Sweeps along the last goal, and keeps the staircase of the first two (Beume et al. 2009).</summary>
    [MethodImpl(Jit.Hot)]
    public static double Of(IEnumerable<double[]> costs, double[] reference)
    {
        var inside = costs.Where(point => IsInside(point, reference)).ToArray();
        var sweptGoal = reference.Length == 2 ? 0 : 2;
        var levels = Array.ConvertAll(inside, point => point[sweptGoal]);
        Array.Sort(levels, inside);

        var staircase = new Staircase(reference[0], reference[1]);
        var volume = 0.0;
        for (var index = 0; index < inside.Length; index++)
        {
            var area = staircase.Add(inside[index][0], inside[index][1]);
            volume += reference.Length == 2 ? area : area * (reference[2] - levels[index]);
        }

        return volume;
    }

    [MethodImpl(Jit.Inlined)]
    public static bool IsInside(ReadOnlySpan<double> costs, ReadOnlySpan<double> reference)
    {
        for (var goal = 0; goal < costs.Length; goal++)
        {
            if (costs[goal] >= reference[goal])
            {
                return false;
            }
        }

        return true;
    }
}
