using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Objectives;
using TwinkleGa.Data;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.New, "GaVariable", DefaultParameterSetName = UnboundedSet)]
[OutputType(typeof(Variable))]
public sealed class NewGaVariableCommand : GaCmdlet
{
    private const string RangeSet = "Range";
    private const string LowerSet = "LowerBound";
    private const string UpperSet = "UpperBound";
    private const string UnboundedSet = "Unbounded";
    private const string ChoiceSet = "Choice";
    private const string PermutationSet = "Permutation";
    private const string SubsetSet = "Subset";

    [Parameter(Mandatory = true, Position = 0)]
    public string Name { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = RangeSet)]
    [Parameter(Mandatory = true, Position = 1, ParameterSetName = LowerSet)]
    public object? LowerBound { get; set; }

    [Parameter(Mandatory = true, Position = 2, ParameterSetName = RangeSet)]
    [Parameter(Mandatory = true, ParameterSetName = UpperSet)]
    public object? UpperBound { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    [Parameter(ParameterSetName = LowerSet)]
    [Parameter(ParameterSetName = UpperSet)]
    [Alias("I", "In", "Int")]
    public SwitchParameter Integer { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    [Parameter(ParameterSetName = LowerSet)]
    [Parameter(ParameterSetName = UpperSet)]
    [Alias("S")]
    [NumberText]
    public double? Step { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    public SwitchParameter LogScale { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    [Parameter(ParameterSetName = LowerSet)]
    [Parameter(ParameterSetName = UpperSet)]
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
    public object?[]? For { get; set; }

    [Parameter]
    public object?[]? By { get; set; }

    [Parameter(ParameterSetName = PermutationSet)]
    public object?[]? Into { get; set; }

    [Parameter]
    public object? Default { get; set; }

    [Parameter]
    [ValidateNotNull]
    public ScriptBlock? When { get; set; }

    private protected override void Process()
    {
        ReservedNames.Check(Name, "A variable");
        if (new[] { Choice, Permutation, Subset, For, By, Into }.Select(Values.AsList).FirstOrDefault(IsOneTextWithCommas) is [var only])
        {
            WriteWarning($"'{Name}' has one item, the text {Values.Describe(only)}. For several, put the commas outside the quotes.");
        }

        // PowerShell would round 2.5 on its way into an int.
        if (Count is not null && (Count.Length is not (1 or 2) || !Array.TrueForAll(Count, size => size == (int)size)))
        {
            throw Fault.Argument("CountOutOfRange",
                $"-Count of '{Name}' is {Values.Describe(Count)}; give one whole number, or the least and the most, such as 2, 5.");
        }

        var keys = ReadKeys();
        var bounds = new BoundReader(Name, keys, WriteWarning);
        var domain = new Declaration
        {
            Choice = ItemsIf(ChoiceSet, Choice),
            Permutation = ItemsIf(PermutationSet, Permutation),
            Subset = ItemsIf(SubsetSet, Subset),
            Count = Count is null ? null : ((int)Count[0], (int)Count[^1]),
            Bounds = bounds.Read(LowerBound, UpperBound),
            Scale = new(Integer, Step, LogScale),
            Dimension = Dimension,
            Keys = keys,
            Into = KeysIfGiven(nameof(Into), Into),
        }.ToVariable(Name).Domain;
        WriteObject(new Variable(Name, domain)
        {
            DefaultCoordinates = MyInvocation.BoundParameters.ContainsKey(nameof(Default))
                ? PointReader.ReadDefault(Name, domain, domain.Items is null ? bounds.ReadDefault(Default) : Default)
                : null,
            When = When is null ? null : ScriptCondition.Capture(When, Name),
        });
    }

    private static bool IsOneTextWithCommas(object?[]? items) => items is [string only] && only.Contains(',', StringComparison.Ordinal);

    private ElementKeys? ReadKeys()
    {
        var (rows, columns) = (KeysIfGiven(nameof(For), For), KeysIfGiven(nameof(By), By));
        var conflict = (rows, columns) switch
        {
            (null, null) => null,
            (null, _) => "-By without -For. Give the rows of the grid with -For",
            _ when Dimension is not null => "-For and -Dimension. Leave out -Dimension, since the items give the length",
            _ when ParameterSetName == PermutationSet => "-For and -Permutation. To share the items among groups, use -Into",
            _ when ParameterSetName == SubsetSet => "-For and -Subset. For a subset for each item, use -Choice $false, $true with -By",
            _ => null,
        };
        return conflict is not null ? throw Fault.Argument("ConflictingParameters", $"Variable '{Name}' has {conflict}.")
            : rows is null ? null : new(Name, rows, columns);
    }

    private KeyList? KeysIfGiven(string parameter, object?[]? items) =>
        MyInvocation.BoundParameters.ContainsKey(parameter) ? ItemText.Keys(Name, $"-{parameter}", items ?? []) : null;

    private ItemList? ItemsIf(string set, object?[]? items) => ParameterSetName == set ? ItemText.List(items ?? []) : null;
}
