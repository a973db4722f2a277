using TwinkleGa.Arguments;
using TwinkleGa.Scripts;

namespace TwinkleGa.Objectives;

/// <summary>Captures and checks what a user gave to New-GaProblem, and picks how each piece runs.</summary>
internal sealed class PartFactory(SearchSpace space, Cmdlet cmdlet, bool compile)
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

    public ObjectivePart Model(ScriptBlock block, FitData data) =>
        Choose(new ModelScript(space, Capture(block, ModelScript.Role, data.ColumnNames), data));

    private ObjectivePart Choose(ObjectivePart script) => compile ? CompiledPart.From(script, cmdlet.WriteVerbose) : script;

    /// <param name="columns">Names of real numbers that the block sees beside the variables.</param>
    private CapturedScript Capture(ScriptBlock block, string role, IEnumerable<string>? columns = null)
    {
        string[] inputs = [.. space.Variables.Select(variable => variable.Name), .. columns ?? []];
        var script = ScriptCapture.Capture(block, role, inputs, space.Variables);
        var notReal = space.Variables.Where(variable => variable.ElementType != typeof(double));
        var reals = inputs.Except(notReal.Select(variable => variable.Name));
        foreach (var warning in RoundingCheck.Warnings(script, reals).Concat(NotationCheck.Warnings(script)))
        {
            cmdlet.WriteWarning(warning);
        }

        return script;
    }
}
