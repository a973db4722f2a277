using TwinkleGa.Arguments;
using TwinkleGa.Scripts;

namespace TwinkleGa.Objectives;

/// <summary>Captures and checks what a user gave to New-GaProblem, and picks how each piece runs.</summary>
internal sealed class PartFactory(SearchSpace space, IReadOnlyList<Goal> goals, Cmdlet cmdlet, bool compile)
{
    public ObjectivePart Value(object objective) => Values.Unwrap(objective) switch
    {
        ScriptBlock block => Choose(new ValueScript(space, Capture(block, "The objective"))),
        Func<double[], double> function => new DelegateValue(space, function),
        var other => throw Fault.Argument("InvalidObjective",
            $"-Objective was given {Values.Describe(other)}; give a script block such as {{ $x * $x }}, or a Func[double[], double]."),
    };

    public ObjectivePart Constraint(ScriptBlock block, int index) =>
        Choose(new ConstraintScript(space, Capture(block, $"Constraint {index + 1}"), index));

    public ObjectivePart Precondition(ScriptBlock block, int index)
    {
        var script = Capture(block, $"Precondition {index + 1}");
        if (MeasurementReads.Exist(script))
        {
            throw Fault.Argument("InvalidPrecondition",
                $"{script.Role} reads $_, but a precondition runs before the objective and sees only the variables. " +
                $"Give a limit on a measurement as -Constraint.");
        }

        return Choose(new ConstraintScript(space, script, index));
    }

    public ObjectivePart Model(ScriptBlock block, FitData data) =>
        Choose(new ModelScript(space, Capture(block, ModelScript.Role, data.ColumnNames), data));

    private ObjectivePart Choose(ObjectivePart script) => compile ? CompiledPart.From(script, cmdlet.WriteVerbose) : script;

    /// <param name="columns">Names of real numbers that the block sees beside the variables.</param>
    private CapturedScript Capture(ScriptBlock block, string role, IEnumerable<string>? columns = null)
    {
        string[] inputs = [.. space.Variables.Select(variable => variable.Name), .. columns ?? []];
        var script = ScriptCapture.Capture(block, role, inputs, space.Variables) with { Goals = goals };
        var notReal = space.Variables.Where(variable => variable.ElementType != typeof(double));
        var reals = inputs.Except(notReal.Select(variable => variable.Name));
        foreach (var warning in RoundingCheck.Warnings(script, reals).Concat(NotationCheck.Warnings(script)))
        {
            cmdlet.WriteWarning(warning);
        }

        return script;
    }
}
