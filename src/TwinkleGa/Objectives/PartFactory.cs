using TwinkleGa.Arguments;
using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Checks;

namespace TwinkleGa.Objectives;

/// <summary>Captures and checks what a user gave to New-GaProblem, and picks how each piece runs.</summary>
internal sealed class PartFactory(SearchSpace space, IReadOnlyList<Goal> goals, Cmdlet cmdlet, bool compile)
{
    private CapturedScript? _objective;

    public ObjectivePart Value(object objective) => Values.Unwrap(objective) switch
    {
        ScriptBlock block => ScriptValue(block),
        Func<double[], double> function => new DelegateValue(space, function),
        var other => throw Fault.Argument("InvalidObjective",
            $"-Objective was given {Values.Describe(other)}; give a script block such as {{ $x * $x }}, or a Func[double[], double]."),
    };

    /// <summary>In place of <see cref="Value"/>, for -EarlyStopping.</summary>
    public ObjectivePart Steps(object objective)
    {
        if (Values.Unwrap(objective) is not ScriptBlock block || goals.Count > 1)
        {
            var given = goals.Count > 1 ? "-Goal names several" : $"-Objective is {Values.Describe(objective)}";
            throw Fault.Argument("InvalidEarlyStopping",
                $"-EarlyStopping needs a script block that outputs the value of one goal after each step, but {given}.");
        }

        _objective = Checked(Capture(block, "The objective"));
        cmdlet.WriteVerbose("The objective runs in PowerShell, which can stop it after any output for -EarlyStopping.");
        return new SteppedScript(space, _objective);
    }

    /// <summary>Call it after <see cref="Value"/>, whose block tells what $_ will hold.</summary>
    public ObjectivePart[] Constraints(object[] given) => [.. Blocks(given, nameof(Constraint)).Select(Constraint)];

    public ObjectivePart[] Preconditions(object[] given) => [.. Blocks(given, nameof(Precondition)).Select(Precondition)];

    public ObjectivePart Model(ScriptBlock block, FitData data)
    {
        var script = Capture(block, ModelScript.Role, data.ColumnNames);
        script = script with { OtherColumns = data.AllRows ? data.ColumnNames : data.Texts.Keys };
        return Choose(new ModelScript(space, Checked(script), data));
    }

    private List<NamedBlock> Blocks(object[] given, string parameter)
    {
        var blocks = NamedBlock.Read(given, parameter);
        LoopCaptureCheck.Warnings($"-{parameter}", blocks.Select(named => named.Block)).ToList().ForEach(cmdlet.WriteWarning);
        return blocks;
    }

    private ObjectivePart Constraint(NamedBlock given, int index)
    {
        var script = Capture(given.Block, given.Role("Constraint", index)) with { Name = given.Name };
        Warn(script, ScriptChecks.ConstraintWarnings(script, space, _objective));
        return Choose(new ConstraintScript(space, script, index));
    }

    private ObjectivePart Precondition(NamedBlock given, int index)
    {
        var script = Capture(given.Block, given.Role("Precondition", index)) with { Name = given.Name };
        if (MeasurementReads.Exist(script))
        {
            throw Fault.Argument("InvalidPrecondition",
                $"{script.Role} reads $_, but a precondition runs before the objective and sees only the variables, by name. " +
                $"Give a limit on a measurement as -Constraint.");
        }

        return Choose(new ConstraintScript(space, Checked(script), index));
    }

    private ObjectivePart ScriptValue(ScriptBlock block)
    {
        _objective = Checked(Capture(block, "The objective"));
        return Choose(new ValueScript(space, _objective));
    }

    private ObjectivePart Choose(ScriptPart script) => compile ? CompiledPart.From(script, cmdlet.WriteVerbose) : script;

    /// <param name="columns">The columns that the block sees beside the variables.</param>
    private CapturedScript Capture(ScriptBlock block, string role, IEnumerable<string>? columns = null)
    {
        string[] inputs = [.. space.Variables.Select(variable => variable.Name), .. columns ?? []];
        return ScriptCapture.Capture(block, role, inputs, space.Variables) with { Goals = goals };
    }

    private CapturedScript Checked(CapturedScript script) => Warn(script, ScriptChecks.Warnings(script, space));

    private CapturedScript Warn(CapturedScript script, IEnumerable<string> warnings)
    {
        foreach (var warning in warnings.Concat(LoopCaptureCheck.Warnings(script)))
        {
            cmdlet.WriteWarning(warning);
        }

        return script;
    }
}
