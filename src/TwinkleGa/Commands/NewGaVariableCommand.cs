using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.New, "GaVariable", DefaultParameterSetName = UnboundedSet)]
[OutputType(typeof(Variable))]
public sealed class NewGaVariableCommand : GaCmdlet
{
    private const string RangeSet = "Range";
    private const string UnboundedSet = "Unbounded";
    private const string ChoiceSet = "Choice";
    private const string PermutationSet = "Permutation";
    private const string SubsetSet = "Subset";

    [Parameter(Mandatory = true, Position = 0)]
    public string Name { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = RangeSet)]
    [Bound]
    public double? LowerBound { get; set; }

    [Parameter(Mandatory = true, Position = 2, ParameterSetName = RangeSet)]
    [Bound]
    public double? UpperBound { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    public SwitchParameter Integer { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    [Alias("S")]
    public double? Step { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    public SwitchParameter LogScale { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    [Parameter(ParameterSetName = ChoiceSet)]
    [Parameter(ParameterSetName = UnboundedSet)]
    [Alias("D")]
    public int? Dimension { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = ChoiceSet)]
    [Alias("C")]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object?[]? Choice { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = PermutationSet)]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object?[]? Permutation { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = SubsetSet)]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object?[]? Subset { get; set; }

    [Parameter(ParameterSetName = SubsetSet)]
    public double[]? Count { get; set; }

    [Parameter]
    public object? Default { get; set; }

    private protected override void Process()
    {
        ReservedNames.Check(Name, "A variable");
        if (Values.AsList(Choice ?? Permutation ?? Subset) is [string only] && only.Contains(',', StringComparison.Ordinal))
        {
            WriteWarning($"'{Name}' has one item, the text {Values.Describe(only)}. For several, put the commas outside the quotes.");
        }

        // PowerShell would round 2.5 on its way into an int.
        if (Count is not null && (Count.Length is not (1 or 2) || !Array.TrueForAll(Count, size => size == (int)size)))
        {
            throw Fault.Argument("CountOutOfRange",
                $"-Count of '{Name}' is {Values.Describe(Count)}; give one whole number, or the least and the most, such as 2, 5.");
        }

        var domain = new Declaration
        {
            Choice = ItemsIf(ChoiceSet, Choice),
            Permutation = ItemsIf(PermutationSet, Permutation),
            Subset = ItemsIf(SubsetSet, Subset),
            Count = Count is null ? null : ((int)Count[0], (int)Count[^1]),
            Bounds = ParameterSetName == RangeSet ? ([LowerBound!.Value], [UpperBound!.Value]) : null,
            Scale = new(Integer, Step, LogScale),
            Dimension = Dimension,
        }.ToVariable(Name).Domain;
        WriteObject(new Variable(Name, domain)
        {
            DefaultCoordinates = MyInvocation.BoundParameters.ContainsKey(nameof(Default))
                ? PointReader.ReadDefault(Name, domain, Default)
                : null,
        });
    }

    private ItemList? ItemsIf(string set, object?[]? items) => ParameterSetName == set ? ItemText.List(items ?? []) : null;
}
