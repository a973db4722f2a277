using TwinkleGa.Arguments;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.New, "GaVariable", DefaultParameterSetName = RangeSet)]
[OutputType(typeof(Variable))]
public sealed class NewGaVariableCommand : GaCmdlet
{
    private const string RangeSet = "Range";
    private const string ChoiceSet = "Choice";

    [Parameter(Mandatory = true, Position = 0)]
    public string Name { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = RangeSet)]
    public double? LowerBound { get; set; }

    [Parameter(Mandatory = true, Position = 2, ParameterSetName = RangeSet)]
    public double? UpperBound { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    public SwitchParameter Integer { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    public double? Step { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    public SwitchParameter LogScale { get; set; }

    [Parameter(ParameterSetName = RangeSet)]
    public int? Dimension { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = ChoiceSet)]
    [AllowNull]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object?[]? Choice { get; set; }

    private protected override void Process()
    {
        ReservedNames.Check(Name, "A variable");
        WriteObject(ParameterSetName == ChoiceSet
            ? new Variable(Name, [.. (Choice ?? []).Select(Values.Unwrap)])
            : new Variable(Name, LowerBound!.Value, UpperBound!.Value, new NumberScale(Integer, Step, LogScale), Dimension));
    }
}
