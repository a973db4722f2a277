using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>The values that one number can take. On a side without a bound, its end is only the limit of the search.</summary>
internal sealed record NumberRange(Gene Gene, double Lower, double Upper, NumberScale Scale)
{
    public bool HasLower { get; private init; }

    public bool HasUpper { get; private init; }

    public static NumberRange Create(string name, NumberScale scale, double lower, double upper)
    {
        var (hasLower, hasUpper) = (double.IsFinite(lower), double.IsFinite(upper));
        var own = scale with { Unbounded = scale.Unbounded && !(hasLower && hasUpper) };
        var gene = own.CreateGene(name, lower, upper);
        return new(gene, hasLower ? lower : gene.Decode(gene.Lower), hasUpper ? upper : gene.Decode(gene.Upper), own)
        {
            HasLower = hasLower,
            HasUpper = hasUpper,
        };
    }

    public bool Contains(double value) => value >= Lower && value <= Upper;

    /// <summary>Whether a value has gone most of the way to the limit of the search, on a side without a bound.</summary>
    public bool HasRunOff(double value) => Gene.Kind == GeneKind.Continuous
        ? Scale.Unbounded && Math.Abs(value) > Math.Sqrt(UnboundedGene.Largest)
        : (!HasLower && value == Lower) || (!HasUpper && value == Upper);

    /// <summary>The nearest allowed value.</summary>
    public double Nearest(double value)
    {
        var within = Math.Clamp(value, Lower, Upper);
        return Gene.Kind == GeneKind.Continuous ? within : Gene.Decode(Gene.Snap(Gene.Encode(within)));
    }

    /// <summary>0.1 + 0.2 is meant as the step 0.3.</summary>
    public double Read(string name, object? value, IValueReader reader) =>
        reader.ToNumber(value) is { } number && Contains(number) && Math.Abs(Nearest(number) - number) <= 1e-9 * (Scale.Step ?? 1)
            ? Nearest(number)
            : throw reader.Refuse(name, value, ToString());

    public override string ToString()
    {
        var steps = Scale.Step is { } step ? Invariant.Text($" in steps of {step}") : "";
        return Invariant.Text($"a {(Scale.Integer ? "whole " : "")}number from {Lower} to {Upper}{steps}");
    }
}
