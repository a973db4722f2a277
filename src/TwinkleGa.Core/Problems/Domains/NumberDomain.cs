using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A number between two bounds, or a vector of such numbers.</summary>
internal sealed class NumberDomain : ElementwiseDomain
{
    /// <summary>The usual deviation of a Gaussian mutation, as a share of the range.</summary>
    private const double UsualStepShare = 0.1;

    /// <summary>Each bound is one number, or one for each element of a vector.</summary>
    /// <param name="keys">What messages call the elements, if not by their positions.</param>
    public NumberDomain(string name, double[] lower, double[] upper, NumberScale scale, int? dimension, ElementKeys? keys = null)
    {
        if (dimension is { } length)
        {
            SizeLimits.CheckVariables(length, $"The dimension of '{name}'");
        }

        var hasBounds = lower.Concat(upper).Any(double.IsFinite);
        Declaration = new() { Bounds = hasBounds ? (lower, upper) : null, Scale = scale, Dimension = dimension };
        Ranges = lower.Length == 1 && upper.Length == 1
            ? [.. Enumerable.Repeat(NumberRange.Create(name, scale, lower[0], upper[0]), dimension ?? 1)]
            : [.. Enumerable.Range(0, dimension ?? 1).Select(at => NumberRange.Create(NameOf(at), scale, At(lower, at), At(upper, at)))];
        Genes = Array.ConvertAll(Ranges, range => range.Gene);

        var fitsInt32 = Array.TrueForAll(Ranges, range => range.Lower >= int.MinValue && range.Upper <= int.MaxValue);
        var wholeType = fitsInt32 ? typeof(int) : typeof(long);
        ElementType = scale.Integer ? wholeType : typeof(double);

        string NameOf(int element) => name + (keys?.Subscript(element) ?? Subscript(element));

        static double At(double[] bounds, int element) => bounds[bounds.Length == 1 ? 0 : element];
    }

    public override Declaration Declaration { get; }

    public override int JournalVersion => Declaration.Scale.Unbounded ? 2 : 1;

    public override Gene[] Genes { get; }

    public override NumberRange[] Ranges { get; }

    public override ItemList? Items => null;

    public override int FeatureCount => Genes.Length;

    public override ValueForm Form => Dimension is null ? ValueForm.Number : ValueForm.Numbers;

    public override Type ElementType { get; }

    private int? Dimension => Declaration.Dimension;

    public override bool Allows(ReadOnlySpan<double> coordinates)
    {
        for (var element = 0; element < coordinates.Length; element++)
        {
            if (Ranges[element].Nearest(coordinates[element]) != coordinates[element])
            {
                return false;
            }
        }

        return true;
    }

    public override object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?>? copies = null)
    {
        if (ElementType == typeof(double))
        {
            return Dimension is null ? coordinates[0] : coordinates.ToArray();
        }

        if (ElementType == typeof(int))
        {
            return Dimension is null ? (int)coordinates[0] : Array.ConvertAll(coordinates.ToArray(), value => (int)value);
        }

        return Dimension is null ? (long)coordinates[0] : Array.ConvertAll(coordinates.ToArray(), value => (long)value);
    }

    public override object? ToColumn(ReadOnlySpan<double> coordinates) =>
        Dimension is null ? ToArgument(coordinates) : new VectorValue((Array)ToArgument(coordinates)!);

    public override string ToText(ReadOnlySpan<double> coordinates) => Invariant.Text($"{ToColumn(coordinates)}");

    public override string Caption(ReadOnlySpan<double> coordinates) => "";

    public override double[] Read(string name, object? value, IValueReader reader)
    {
        var elements = reader.Split(value);
        return elements.Length == Ranges.Length
            ? [.. Ranges.Select((range, element) => range.Read(name + Subscript(element), elements[element], reader))]
            : throw reader.Refuse(name, value, Ranges.Length == 1 ? "one number" : $"{Ranges.Length} numbers");
    }

    /// <summary>Moves one gene, which stays if it is fixed.</summary>
    public override void Move(RandomSource random, Span<double> genes)
    {
        var index = random.NextIndex(Genes.Length);
        var gene = Genes[index];
        var step = UsualStepShare * (gene.Upper - gene.Lower) * random.NextNormal();
        var moved = gene.Snap(genes[index] + step);
        moved = moved == genes[index] ? gene.Shift(moved, Math.Sign(step)) : moved;
        genes[index] = moved == genes[index] ? gene.Shift(moved, -Math.Sign(step)) : moved;
    }

    public override void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            var gene = Genes[index];
            features[index] = gene.Lower == gene.Upper ? 0 : (genes[index] - gene.Lower) / (gene.Upper - gene.Lower);
        }
    }
}
