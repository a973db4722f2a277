namespace TwinkleGa.Core.Fronts;

/// <summary>A dominated region of two or three goals, whose gains are exact.</summary>
internal sealed class ExactRegion(double[] reference) : IDominatedRegion
{
    private readonly Staircase _staircase = new(reference[0], reference[1]);

    // In the order of their level, which is the third goal.
    private readonly List<double[]> _points = [];

    public void Add(double[] costs)
    {
        if (Hypervolume.IsInside(costs, reference))
        {
            _points.Insert(_points.FindLastIndex(point => Level(point) <= Level(costs)) + 1, costs);
        }
    }

    public void Remove(double[] costs) => _points.Remove(costs);

    /// <summary>Sweeps upward through the costs' own box, while the other points cover more and more of its floor.</summary>
    [MethodImpl(Jit.Hot)]
    public double Gain(double[] costs)
    {
        if (!Hypervolume.IsInside(costs, reference))
        {
            return 0;
        }

        _staircase.Clear();
        var right = reference[0];
        var top = reference[1];
        var openArea = (right - costs[0]) * (top - costs[1]);
        var level = Level(costs);
        var gain = 0.0;
        foreach (var point in _points)
        {
            if (point[0] >= right || point[1] >= top)
            {
                continue;
            }

            var next = Math.Max(level, Level(point));
            gain += openArea * (next - level);
            level = next;
            if (point[0] <= costs[0] && point[1] <= costs[1])
            {
                return gain;
            }

            openArea -= _staircase.Add(Math.Max(point[0], costs[0]), Math.Max(point[1], costs[1]));
            right = point[1] <= costs[1] ? point[0] : right;
            top = point[0] <= costs[0] ? point[1] : top;
        }

        return gain + openArea * (reference.Length == 2 ? 1 : reference[2] - level);
    }

    [MethodImpl(Jit.Inlined)]
    private static double Level(double[] costs) => costs.Length == 2 ? 0 : costs[2];
}
