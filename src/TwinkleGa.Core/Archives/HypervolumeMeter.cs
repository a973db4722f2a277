using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Archives;

/// <summary>
/// The greatest hypervolume that a front has had. It does not depend on when it is read, so rows are the same whether or not
/// the earlier ones were written.
/// </summary>
internal sealed class HypervolumeMeter(double[]? reference)
{
    private const int Rays = 8192;

    // The rays are aimed anew once the front has grown so far beyond their box.
    private const double MostGrowth = 1.25;

    private SampledRegion? _region;
    private double[] _extents = [];
    private double _greatest;

    /// <summary>In costs. It may be moved, but only outward.</summary>
    public double[]? Reference { get; private set; } = reference;

    public void MoveReference(double[] costs, IReadOnlyList<double[]> front)
    {
        Reference = costs;
        if (costs.Length > Hypervolume.MostExactGoals)
        {
            Aim(front);
        }
    }

    /// <summary>Called when a point has joined the front.</summary>
    public void Add(double[] costs, IReadOnlyList<double[]> front)
    {
        if (costs.Length <= Hypervolume.MostExactGoals || Reference is not { } limits || !Hypervolume.IsInside(costs, limits))
        {
            return;
        }

        if (_region is null || _extents.Where((extent, goal) => limits[goal] - costs[goal] > MostGrowth * extent).Any())
        {
            Aim(front);
        }
        else
        {
            _region.Add(costs);
        }
    }

    /// <summary>Also called before the front is thinned.</summary>
    public double Read(IReadOnlyList<double[]> front)
    {
        var volume = Reference?.Length <= Hypervolume.MostExactGoals ? Hypervolume.Of(front, Reference) : _region?.Volume ?? 0;

        // Rounding errors in the last digits would make the greatest depend on when it was read.
        _greatest = Math.Max(_greatest, Math.Min(Algebra.RoundToDigits(volume, 12), double.MaxValue));
        return _greatest;
    }

    private void Aim(IReadOnlyList<double[]> front)
    {
        Read(front);
        var limits = Reference!;
        var inside = front.Where(costs => Hypervolume.IsInside(costs, limits)).ToList();
        if (inside.Count > 0)
        {
            _extents = [.. limits.Select((limit, goal) => limit - inside.Min(costs => costs[goal]))];
            _region = new SampledRegion(limits, _extents, Rays);
            inside.ForEach(_region.Add);
        }
    }
}
