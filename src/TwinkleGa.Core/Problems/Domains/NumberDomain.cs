using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A number between two bounds, or a vector of such numbers.</summary>
internal sealed class NumberDomain : ElementwiseDomain
{
    /// <summary>The usual deviation of a Gaussian mutation, as a share of the range.</summary>
    private const double UsualStepShare = 0.1;

    /// <summary>Each bound is one number, or one for each element of a vector.</summary>
    public NumberDomain(string name, double[] lower, double[] upper, NumberScale scale, int? dimension)
    {
        if (dimension is { } length)
        {
            SizeLimits.CheckVariables(length, $"The dimension of '{name}'");
        }

        Declaration = new() { Bounds = scale.Unbounded ? null : (lower, upper), Scale = scale, Dimension = dimension };
        Ranges = lower.Length == 1 && upper.Length == 1
            ? [.. Enumerable.Repeat(CreateRange(name, lower[0], upper[0]), dimension ?? 1)]
            : [.. Enumerable.Range(0, dimension ?? 1).Select(at => CreateRange(name + Subscript(at), At(lower, at), At(upper, at)))];
        Genes = Array.ConvertAll(Ranges, range => range.Gene);

        var fitsInt32 = lower.Min() >= int.MinValue && upper.Max() <= int.MaxValue;
        var wholeType = fitsInt32 ? typeof(int) : typeof(long);
        ElementType = scale.Integer ? wholeType : typeof(double);

        NumberRange CreateRange(string subject, double from, double to) => new(scale.CreateGene(subject, from, to), from, to, scale);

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

    /// <summary>Any real number, or a vector of them. Its bounds are only the limits of the search, so do not show them.</summary>
    public static NumberDomain Unbounded(string name, int? dimension = null) =>
        new(name, [-UnboundedGene.Largest], [UnboundedGene.Largest], new NumberScale(Unbounded: true), dimension);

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
            ? [.. Ranges.Select(ReadElement)]
            : throw reader.Refuse(name, value, Ranges.Length == 1 ? "one number" : $"{Ranges.Length} numbers");

        // 0.1 + 0.2 is meant as the step 0.3.
        double ReadElement(NumberRange range, int element) =>
            reader.ToNumber(elements[element]) is { } number
            && range.Contains(number)
            && Math.Abs(range.Nearest(number) - number) <= 1e-9 * (range.Scale.Step ?? 1)
                ? range.Nearest(number)
                : throw reader.Refuse(name + Subscript(element), elements[element], range.ToString());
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
