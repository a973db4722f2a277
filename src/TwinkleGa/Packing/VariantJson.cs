using TwinkleGa.Core.Algorithms;

namespace TwinkleGa.Packing;

/// <summary>A variant, in a form that System.Text.Json can write and read.</summary>
internal sealed record VariantJson(
    string Name, bool IsAuto, Crossover Crossover, bool Twinkling, bool ChoiceOperator,
    int? TwinklingDimension, int? PopulationSize, double? ParentFraction, double? MutationRate, double? PenaltyFactor)
{
    public static VariantJson Of(Variant variant) => new(
        variant.Name, variant.Algorithm is AutoAlgorithm, variant.Crossover, variant.Twinkling, variant.ChoiceOperator,
        variant.TwinklingDimension, variant.PopulationSize, variant.ParentFraction, variant.MutationRate, variant.PenaltyFactor);

    public Variant ToVariant() => Variant.All.First(origin => Of(origin).IsAuto == IsAuto && origin.ChoiceOperator == ChoiceOperator) with
    {
        Name = Name,
        Crossover = Crossover,
        Twinkling = Twinkling,
        TwinklingDimension = TwinklingDimension,
        PopulationSize = PopulationSize,
        ParentFraction = ParentFraction,
        MutationRate = MutationRate,
        PenaltyFactor = PenaltyFactor,
    };
}
