using TwinkleGa.Core.Search.Genetic;

namespace TwinkleGa.Arguments;

/// <summary>The parameters that override a variant's own settings.</summary>
internal sealed record VariantSettings(int? PopulationSize, double? ParentFraction, double? MutationRate, double? PenaltyFactor = null)
{
    /// <summary>The first of these parameters that the user gave, if any.</summary>
    private string? FirstGiven => this switch
    {
        { PopulationSize: not null } => nameof(PopulationSize),
        { ParentFraction: not null } => nameof(ParentFraction),
        { MutationRate: not null } => nameof(MutationRate),
        { PenaltyFactor: not null } => nameof(PenaltyFactor),
        _ => null,
    };

    public Variant[] ApplyTo(IReadOnlyList<Variant> variants) =>
        FirstGiven is { } setting && !variants.Any(variant => variant.Algorithm.IsPublished)
        ? throw Fault.Argument("SettingIgnored",
            $"-{setting} has no effect on Auto, which adapts its own settings. " +
            $"Leave it out, or choose -Variant {string.Join(", ", Variant.Paper)}.")
        : [.. variants.Select(ApplyTo)];

    public Variant ApplyTo(Variant variant)
    {
        Require.That(nameof(ParentFraction), ParentFraction, ParentFraction is > 0 and < 1, "above 0 and below 1");
        Require.That(nameof(MutationRate), MutationRate, MutationRate is >= 0 and <= 1, "from 0 to 1");
        Require.NotNegative(nameof(PenaltyFactor), PenaltyFactor);
        var changed = variant with
        {
            PopulationSize = PopulationSize ?? variant.PopulationSize,
            ParentFraction = ParentFraction ?? variant.ParentFraction,
            MutationRate = MutationRate ?? variant.MutationRate,
            PenaltyFactor = PenaltyFactor,
        };
        if (changed.PopulationSize is { } size)
        {
            GeneticSettings.CountParents(size, changed.ParentFraction);
        }

        return changed;
    }
}
