using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>
/// The coordinates of a local search, and the unit of each. As a rule those are the genes and their ranges. A fit's parameters and
/// variables without a range move by value instead, so that what is linear stays so, in a unit that follows the point.
/// </summary>
internal sealed class LocalFrame
{
    /// <summary>A parameter that passes through 0 keeps this share of its largest size as its unit. Tuned on the Models set.</summary>
    private const double LeastShareOfLargestSize = 1e-3;

    /// <summary>A variable without a range descends as if its range were so many times its size. It was not tuned.</summary>
    private const double RangePerSize = 10;

    private readonly Gene[] _axes;
    private readonly bool[] _movesByValue;
    private readonly double[] _lower;
    private readonly double[] _upper;
    private readonly double[] _largestSizes;
    private readonly bool _isFit;

    public LocalFrame(SearchContext context, int[] genes, bool isFit)
    {
        Genes = genes;
        _isFit = isFit;
        _axes = Array.ConvertAll(genes, gene => context.Axes[gene]);
        _movesByValue = Array.ConvertAll(_axes, axis => axis is UnboundedGene || (isFit && axis.Kind == GeneKind.Continuous));
        _lower = [.. _axes.Select((axis, index) => PositionOf(index, axis.Lower))];
        _upper = [.. _axes.Select((axis, index) => PositionOf(index, axis.Upper))];
        _largestSizes = new double[genes.Length];
        Units = [.. _upper.Select((upper, index) => upper - _lower[index])];
    }

    public int[] Genes { get; }

    public int Count => Genes.Length;

    public double[] Units { get; }

    public Gene Axis(int index) => _axes[index];

    public double Position(Candidate point, int index) => PositionOf(index, point.Genes[Genes[index]]);

    /// <summary>The distance from 0, in units.</summary>
    public double Size(Candidate point, int index) => Math.Abs(Position(point, index)) / Units[index];

    /// <summary>The largest <see cref="Size"/> of this descent.</summary>
    public double LargestSize(int index) => _largestSizes[index] / Units[index];

    /// <summary>In units.</summary>
    public double Offset(Candidate from, Candidate to, int index) => (Position(to, index) - Position(from, index)) / Units[index];

    /// <summary>The distance to the lower (side -1) or the upper bound, in units.</summary>
    public double Room(Candidate point, int index, int side) =>
        side * ((side < 0 ? _lower[index] : _upper[index]) - Position(point, index)) / Units[index];

    /// <summary>The allowed gene that lies so many units from the point's. Within rounding of a bound, it is that bound.</summary>
    public double Moved(Candidate point, int index, double shift)
    {
        if (shift == 0)
        {
            return point.Genes[Genes[index]];
        }

        var axis = _axes[index];
        var distance = shift * Units[index];
        var position = Position(point, index) + distance;
        var rounding = 4 * Algebra.Epsilon * Math.Abs(distance);
        if (shift < 0 ? position <= _lower[index] + rounding : position >= _upper[index] - rounding)
        {
            return shift < 0 ? axis.Lower : axis.Upper;
        }

        return axis.Snap(_movesByValue[index] ? axis.Encode(position) : position);
    }

    /// <summary>Begins a descent.</summary>
    public void Start(Candidate point)
    {
        for (var index = 0; index < Count; index++)
        {
            var size = Math.Abs(Position(point, index));
            _largestSizes[index] = size > 0 ? size : Math.Min(_upper[index] - _lower[index], 1);
            Units[index] = _movesByValue[index] ? RangePerSize * Math.Max(size, 1) : Units[index];
        }
    }

    /// <summary>In a fit the units follow every step. Any other descent keeps them, since its curvature is stored in them.</summary>
    public void Follow(Candidate point)
    {
        for (var index = 0; index < Count && _isFit; index++)
        {
            var size = Math.Abs(Position(point, index));
            _largestSizes[index] = Math.Max(_largestSizes[index], size);
            Units[index] = Math.Max(size, _movesByValue[index] ? LeastShareOfLargestSize * _largestSizes[index] : 1);
        }
    }

    private double PositionOf(int index, double gene) => _movesByValue[index] ? _axes[index].Decode(gene) : gene;
}
