using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>The values that one number can take.</summary>
internal sealed record NumberRange(Gene Gene, double Lower, double Upper, NumberScale Scale)
{
    public bool Contains(double value) => value >= Lower && value <= Upper;

    /// <summary>The nearest allowed value.</summary>
    public double Nearest(double value)
    {
        var within = Math.Clamp(value, Lower, Upper);
        return Gene.Kind == GeneKind.Continuous ? within : Gene.Decode(Gene.Snap(Gene.Encode(within)));
    }

    public override string ToString()
    {
        var steps = Scale.Step is { } step ? Invariant.Text($" in steps of {step}") : "";
        return Invariant.Text($"a {(Scale.Integer ? "whole " : "")}number from {Lower} to {Upper}{steps}");
    }
}
