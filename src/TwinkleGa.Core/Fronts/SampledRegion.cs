using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace TwinkleGa.Core.Fronts;

/// <summary>
/// A dominated region of any number of goals, measured along fixed rays from the reference. Its volume is the mean of each
/// ray's dominated length to the power of the number of goals (the polar form of the hypervolume; Deng and Zhang 2019).
/// </summary>
internal sealed class SampledRegion : IDominatedRegion
{
    private readonly double[] _reference;
    private readonly double[] _extents;
    private readonly double[][] _inverseRays;
    private readonly double[] _volumes;
    private readonly double[] _reached;

    /// <param name="extents">About how far the front reaches from the reference in each goal. The rays aim at that box's far faces.</param>
    /// <param name="rays">A multiple of eight.</param>
    public SampledRegion(double[] reference, double[] extents, int rays)
    {
        _reference = reference;
        _extents = extents;
        _volumes = new double[rays];
        _reached = new double[rays];
        _inverseRays = Array.ConvertAll(reference, _ => new double[rays]);

        // An additive recurrence (Roberts' R sequence) covers each face more evenly than random draws.
        var goals = reference.Length;
        var ratio = GoldenRatio(goals - 1);
        for (var goal = 0; goal < goals; goal++)
        {
            for (var ray = 0; ray < rays; ray++)
            {
                var axis = (goal - ray % goals + goals) % goals;
                var share = axis == 0 ? 1 : (0.5 + (ray / goals + 1) * Math.Pow(ratio, -axis)) % 1;
                _inverseRays[goal][ray] = 1 / share;
            }
        }
    }

    public double Volume => _volumes.Sum() * RayWeight;

    private double RayWeight => _extents.Aggregate(1.0 / _volumes.Length, (product, extent) => product * extent);

    [MethodImpl(Jit.Hot)]
    public double Gain(double[] costs)
    {
        Reach(costs);
        var gain = 0.0;
        for (var ray = 0; ray < _volumes.Length; ray++)
        {
            if (_reached[ray] > _volumes[ray])
            {
                gain += _reached[ray] - _volumes[ray];
            }
        }

        return gain * RayWeight;
    }

    [MethodImpl(Jit.Hot)]
    public void Add(double[] costs)
    {
        Reach(costs);
        for (var ray = 0; ray < _volumes.Length; ray += Lanes.Count)
        {
            Vector.Max(new Lanes(_volumes, ray), new Lanes(_reached, ray)).CopyTo(_volumes, ray);
        }
    }

    /// <summary>The root of x^(d + 1) = x + 1.</summary>
    private static double GoldenRatio(int dimension)
    {
        const int Iterations = 40;
        return Enumerable.Range(0, Iterations).Aggregate(2.0, (root, _) => Math.Pow(1 + root, 1.0 / (dimension + 1)));
    }

    [MethodImpl(Jit.Hot)]
    private void Reach(double[] costs)
    {
        Span<double> depths = stackalloc double[costs.Length];
        for (var goal = 0; goal < depths.Length; goal++)
        {
            depths[goal] = Math.Max(0, (_reference[goal] - costs[goal]) / _extents[goal]);
        }

        for (var ray = 0; ray < _reached.Length; ray += Lanes.Count)
        {
            var length = new Lanes(double.MaxValue);
            for (var goal = 0; goal < depths.Length; goal++)
            {
                var limit = new Lanes(_inverseRays[goal], ray) * depths[goal];
                length = Vector.ConditionalSelect(Vector.LessThan(limit, length), limit, length);
            }

            var volume = length;
            for (var goal = 1; goal < depths.Length; goal++)
            {
                volume *= length;
            }

            volume.CopyTo(_reached, ray);
        }
    }
}
