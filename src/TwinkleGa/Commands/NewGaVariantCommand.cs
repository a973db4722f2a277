using TwinkleGa.Arguments;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.New, "GaVariant")]
[OutputType(typeof(Variant))]
public sealed class NewGaVariantCommand : GaCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NameCompleter))]
    public string From { get; set; } = "";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter]
    public Crossover? Crossover { get; set; }

    [Parameter]
    public int? TwinklingDimension { get; set; }

    [Parameter]
    public int? PopulationSize { get; set; }

    [Parameter]
    public double? ParentFraction { get; set; }

    [Parameter]
    public double? MutationRate { get; set; }

    private protected override void Process()
    {
        var origin = Variant.Paper.FirstOrDefault(variant => variant.Name.Equals(From, StringComparison.OrdinalIgnoreCase))
            ?? throw Fault.Of(FaultKind.ObjectNotFound, "UnknownVariant",
                $"-From is '{From}'; it must be one of the paper's six: {string.Join(", ", Variant.Paper)}.");
        Require.Between(nameof(TwinklingDimension), TwinklingDimension, 1, SizeLimits.Variables);
        if (TwinklingDimension is not null && !origin.Twinkling)
        {
            throw Fault.Argument("SettingIgnored",
                $"-TwinklingDimension {TwinklingDimension} has no effect on {origin}, which does not twinkle. " +
                $"Start from one of {string.Join(", ", Variant.Paper.Where(variant => variant.Twinkling))}.");
        }

        WriteObject(new VariantSettings(PopulationSize, ParentFraction, MutationRate).ApplyTo(origin) with
        {
            Name = Name ?? SpellOutChanges(origin),
            Crossover = Crossover ?? origin.Crossover,
            TwinklingDimension = TwinklingDimension,
        });
    }

    private string SpellOutChanges(Variant origin)
    {
        string[] settings =
            [nameof(Crossover), nameof(TwinklingDimension), nameof(PopulationSize), nameof(ParentFraction), nameof(MutationRate)];
        var given = MyInvocation.BoundParameters;
        var changes = settings.Where(setting => given.GetValueOrDefault(setting) is not null)
            .Select(setting => $" {setting}={Values.Text(given[setting])}");
        return origin.Name + string.Concat(changes);
    }
}
