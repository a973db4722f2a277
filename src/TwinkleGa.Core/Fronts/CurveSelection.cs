namespace TwinkleGa.Core.Fronts;

/// <summary>
/// The best subset of a front of two goals, by dynamic programming (after Bringmann et al. 2014). A step from one chosen point
/// to the next costs the hypervolume of the points that it skips, and a little for its length, which keeps flat stretches covered.
/// </summary>
internal sealed class CurveSelection
{
    // Points then lie a third as densely on a flat stretch as at a knee; by hypervolume alone it would get none.
    private const double LengthWeight = 0.03;

    private readonly double[] _x;
    private readonly double[] _y;
    private readonly double[] _areaBefore;
    private readonly int[] _earliestPredecessor;
    private double[] _losses = [];

    private CurveSelection(double[][] sorted, bool[] isRequired)
    {
        _x = Array.ConvertAll(sorted, point => Math.Min(point[0], GoalScale.Reference));
        _y = Array.ConvertAll(sorted, point => Math.Min(point[1], GoalScale.Reference));
        _areaBefore = new double[sorted.Length];
        _earliestPredecessor = new int[sorted.Length];
        for (var index = 1; index < sorted.Length; index++)
        {
            _areaBefore[index] = _areaBefore[index - 1] + _y[index - 1] * (_x[index] - _x[index - 1]);
            _earliestPredecessor[index] = isRequired[index - 1] ? index - 1 : _earliestPredecessor[index - 1];
        }
    }

    /// <param name="points">Scaled costs.</param>
    /// <param name="required">Places that must be chosen, both ends among them.</param>
    public static IEnumerable<int> Spread(double[][] points, List<int> required, int count)
    {
        int[] order = [.. Enumerable.Range(0, points.Length).OrderBy(index => points[index][0]).ThenBy(index => -points[index][1])];
        var curve = new CurveSelection(Array.ConvertAll(order, index => points[index]), Array.ConvertAll(order, required.Contains));
        return curve.FindPath(count).Select(place => order[place]);
    }

    private List<int> FindPath(int count)
    {
        var last = _x.Length - 1;
        var predecessors = new int[count][];
        _losses = [0, .. Enumerable.Repeat(double.PositiveInfinity, last)];
        for (var step = 1; step < count; step++)
        {
            var losses = Array.ConvertAll(_x, _ => double.PositiveInfinity);
            var reachable = Array.FindLastIndex(_losses, double.IsFinite);
            var farthest = Math.Min(Array.FindLastIndex(_earliestPredecessor, earliest => earliest <= reachable), last - count + 1 + step);
            predecessors[step] = new int[_x.Length];
            Extend(losses, predecessors[step], step, farthest, step - 1, reachable);
            _losses = losses;
        }

        List<int> path = [last];
        for (var step = count - 1; step > 0; step--)
        {
            path.Add(predecessors[step][path[^1]]);
        }

        return path;
    }

    /// <summary>A later point never has an earlier best predecessor, so each middle point halves the search for the others.</summary>
    [MethodImpl(Jit.Hot)]
    private void Extend(double[] losses, int[] predecessors, int first, int last, int earliest, int latest)
    {
        if (first > last)
        {
            return;
        }

        var point = (first + last) / 2;
        for (var before = Math.Max(earliest, _earliestPredecessor[point]); before <= Math.Min(latest, point - 1); before++)
        {
            var width = _x[point] - _x[before];
            var height = _y[before] - _y[point];
            var skipped = _y[before] * width - (_areaBefore[point] - _areaBefore[before]);
            var loss = _losses[before] + skipped + LengthWeight * (width * width + height * height);
            if (loss < losses[point])
            {
                losses[point] = loss;
                predecessors[point] = before;
            }
        }

        Extend(losses, predecessors, first, point - 1, earliest, predecessors[point]);
        Extend(losses, predecessors, point + 1, last, predecessors[point], latest);
    }
}
