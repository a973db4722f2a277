namespace TwinkleGa.Core.Fronts;

/// <summary>The edge of what points dominate in a plane: corners with rising x and falling y, up to a reference.</summary>
internal sealed class Staircase(double right, double top)
{
    private readonly List<double> _x = [];
    private readonly List<double> _y = [];

    public void Clear()
    {
        _x.Clear();
        _y.Clear();
    }

    /// <summary>Takes a point within the reference, and gives the area that it adds.</summary>
    [MethodImpl(Jit.Hot)]
    public double Add(double x, double y)
    {
        var found = _x.BinarySearch(x);
        var first = found < 0 ? ~found : found;
        var height = first == 0 ? top : _y[first - 1];
        if (height <= y || (found >= 0 && _y[found] <= y))
        {
            return 0;
        }

        var area = 0.0;
        var left = x;
        var end = first;
        for (; end < _x.Count && _y[end] >= y; end++)
        {
            area += (_x[end] - left) * (height - y);
            left = _x[end];
            height = _y[end];
        }

        area += ((end < _x.Count ? _x[end] : right) - left) * (height - y);
        _x.RemoveRange(first, end - first);
        _y.RemoveRange(first, end - first);
        _x.Insert(first, x);
        _y.Insert(first, y);
        return area;
    }
}
