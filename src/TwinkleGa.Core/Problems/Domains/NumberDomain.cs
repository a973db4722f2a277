using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A number between two bounds, or a vector of such numbers.</summary>
internal sealed class NumberDomain : Domain
{
    /// <summary>Each bound is one number, or one for each element of a vector.</summary>
    public NumberDomain(string name, double[] lower, double[] upper, NumberScale scale, int? dimension)
    {
        if (dimension is { } length)
        {
            SizeLimits.CheckVariables(length, $"The dimension of '{name}'");
        }

        Lower = lower;
        Upper = upper;
        Scale = scale;
        Dimension = dimension;
        Genes = CreateGenes(name);

        var fitsInt32 = lower.Min() >= int.MinValue && upper.Max() <= int.MaxValue;
        var wholeType = fitsInt32 ? typeof(int) : typeof(long);
        ElementType = scale.Integer ? wholeType : typeof(double);
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public NumberScale Scale { get; }

    public int? Dimension { get; }

    public override Gene[] Genes { get; }

    public override Type ElementType { get; }

    /// <summary>Any real number, or a vector of them. Its bounds are only the limits of the search, so do not show them.</summary>
    public static NumberDomain Unbounded(string name, int? dimension = null) =>
        new(name, [-UnboundedGene.Largest], [UnboundedGene.Largest], new NumberScale(Unbounded: true), dimension);

    public (double Lower, double Upper) Bounds(int element) =>
        (Lower[Lower.Length == 1 ? 0 : element], Upper[Upper.Length == 1 ? 0 : element]);

    public override bool Allows(ReadOnlySpan<double> coordinates)
    {
        for (var element = 0; element < coordinates.Length; element++)
        {
            var (lower, upper) = Bounds(element);
            var gene = Genes[element];
            var value = coordinates[element];
            var isInRange = value >= lower && value <= upper;
            if (!isInRange || (gene.Kind != GeneKind.Continuous && gene.Decode(gene.Snap(gene.Encode(value))) != value))
            {
                return false;
            }
        }

        return true;
    }

    public override object? ToArgument(ReadOnlySpan<double> coordinates)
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

    private Gene[] CreateGenes(string name)
    {
        if (Lower.Length == 1 && Upper.Length == 1)
        {
            return [.. Enumerable.Repeat(Scale.CreateGene(name, Lower[0], Upper[0]), Dimension ?? 1)];
        }

        return [.. Enumerable.Range(0, Dimension ?? 1).Select(CreateElement)];

        Gene CreateElement(int element)
        {
            var (lower, upper) = Bounds(element);
            return Scale.CreateGene($"{name}[{element}]", lower, upper);
        }
    }
}
