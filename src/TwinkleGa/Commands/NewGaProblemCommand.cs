using System.Collections;
using TwinkleGa.Arguments;
using TwinkleGa.Data.FitRows;
using TwinkleGa.Data.Tables;
using TwinkleGa.Objectives;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.New, "GaProblem", DefaultParameterSetName = ByHandSet)]
[OutputType(typeof(Problem))]
public sealed class NewGaProblemCommand : GaCmdlet
{
    private const string ObjectiveSet = "Objective";
    private const string ModelSet = "Model";
    private const string ByHandSet = "ByHand";

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = ObjectiveSet)]
    public object Objective { get; set; } = null!;

    [Parameter(Mandatory = true, ParameterSetName = ModelSet)]
    public ScriptBlock Model { get; set; } = null!;

    [Parameter(Mandatory = true, ParameterSetName = ModelSet)]
    [AllowNull]
    [AllowEmptyCollection]
    public object? Data { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = ModelSet)]
    public string Response { get; set; } = null!;

    [Parameter(ParameterSetName = ModelSet)]
    public char? Delimiter { get; set; }

    [Parameter(ParameterSetName = ModelSet)]
    [ValidateNotNullOrEmpty]
    [Alias("E")]
    public object? Encoding { get; set; }

    [Parameter(ParameterSetName = ModelSet)]
    public string? Culture { get; set; }

    [Parameter(ParameterSetName = ModelSet)]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    [Parameter(ParameterSetName = ModelSet)]
    [ValidateNotNullOrEmpty]
    public string? StandardDeviation { get; set; }

    [Parameter(ParameterSetName = ModelSet)]
    public SwitchParameter IgnoreOutliers { get; set; }

    [Parameter(ParameterSetName = ModelSet)]
    public SwitchParameter AllRows { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Variable { get; set; }

    [Parameter]
    public int? Dimension { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [NumberText]
    public double[]? LowerBound { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [NumberText]
    public double[]? UpperBound { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[] Constraint { get; set; } = [];

    [Parameter]
    public double ConstraintTolerance { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[] Precondition { get; set; } = [];

    [Parameter(ParameterSetName = ObjectiveSet)]
    [Parameter(ParameterSetName = ByHandSet)]
    public SwitchParameter Maximize { get; set; }

    [Parameter(ParameterSetName = ObjectiveSet)]
    [Parameter(ParameterSetName = ByHandSet)]
    [ValidateNotNullOrEmpty]
    public object[]? Goal { get; set; }

    [Parameter(ParameterSetName = ObjectiveSet)]
    [Parameter(ParameterSetName = ByHandSet)]
    public IDictionary? HypervolumeReference { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Name { get; set; } = "Custom";

    [Parameter]
    public double? KnownOptimum { get; set; }

    [Parameter]
    public SwitchParameter Noisy { get; set; }

    [Parameter]
    public SwitchParameter NoCompile { get; set; }

    [Parameter(ParameterSetName = ObjectiveSet)]
    public SwitchParameter EarlyStopping { get; set; }

    private protected override void Process()
    {
        Require.NotNegative(nameof(ConstraintTolerance), ConstraintTolerance);
        Require.Finite(nameof(KnownOptimum), KnownOptimum);
        var space = ScriptCondition.CreateSpace(ReadVariables(), this, compile: !NoCompile);
        var goals = ReadGoals(space);
        var parts = new PartFactory(space, goals, this, compile: !NoCompile);
        var value = ParameterSetName switch
        {
            ModelSet => ReadModel(space, parts),
            ObjectiveSet => EarlyStopping ? parts.Steps(Objective) : parts.Value(Objective),
            _ => new SubmittedValue(),
        };
        var objective = new UserObjective(value, parts.Constraints(Constraint), parts.Preconditions(Precondition))
        {
            Conditions = [.. ScriptCondition.PartsOf(space)],
        };
        var isToleranceGiven = MyInvocation.BoundParameters.ContainsKey(nameof(ConstraintTolerance));
        WriteObject(new Problem(new ProblemDefinition(Name, space, objective)
        {
            Goals = goals,
            HypervolumeReference = GoalReader.ReadReference(HypervolumeReference, goals),
            Noisy = Noisy,
            EarlyStopping = EarlyStopping,
            ConstraintTolerance = new(isToleranceGiven ? ConstraintTolerance : null, objective.LeftLimits),
            KnownOptimum = KnownOptimum,
        }));
    }

    private IReadOnlyList<Goal> ReadGoals(SearchSpace space)
    {
        if (Values.AsList(Goal) is [string word] && word.ToUpperInvariant() is "MAXIMIZE" or "MINIMIZE")
        {
            throw Fault.Argument("InvalidGoal",
                $"-Goal is '{word}', but it names fields of the objective's output. " +
                $"A problem is minimized as it is, and maximized with -Maximize.");
        }

        var goals = GoalReader.Read(Goal, Maximize, space);
        if (goals.Count > 1 && KnownOptimum is not null)
        {
            throw Fault.Argument("SettingIgnored", $"-KnownOptimum has no meaning with several goals, which have no single best value.");
        }

        if (Goal is not null && Values.Unwrap(Objective) is Delegate)
        {
            throw Fault.Argument("InvalidGoal",
                $"-Goal names fields of an output, and a delegate gives only a number. Use a script block.");
        }

        return goals;
    }

    private ObjectivePart ReadModel(SearchSpace space, PartFactory parts)
    {
        var columns = new ModelColumns(Model, ModelScript.Role, Response, space);
        var format = TableFormat.From(Delimiter, Encoding, Culture, Worksheet);
        var source = new TableSource(Data, format, path => ResolveFilePath(path, nameof(Data)));
        var reader = new FitReader(columns, source, new ReadDisplay(this), Cancellation)
        {
            StandardDeviation = StandardDeviation,
            IgnoreOutliers = IgnoreOutliers,
            AllRows = AllRows,
        };
        return parts.Model(Model, reader.Read());
    }

    private List<Variable> ReadVariables()
    {
        if (Variable is null)
        {
            return [VariableReader.Vector(Dimension, LowerBound, UpperBound)];
        }

        return Dimension is null && LowerBound is null && UpperBound is null
            ? VariableReader.Read(Variable, WriteWarning)
            : throw Fault.Argument("VariablesGivenTwice",
                $"-Variable cannot be combined with -Dimension, -LowerBound or -UpperBound. " +
                $"For a vector beside other variables, use New-GaVariable -Dimension.");
    }
}
