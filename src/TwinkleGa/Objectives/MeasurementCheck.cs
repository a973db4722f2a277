using TwinkleGa.Scripts;
using TwinkleGa.Scripts.Checks;

namespace TwinkleGa.Objectives;

/// <summary>Checks the constraints against the objective's first real output, for what the text of the objective did not tell.</summary>
internal sealed class MeasurementCheck(ObjectivePart value, ObjectivePart[] constraints)
{
    private ScriptWarning[]? _warnings;

    /// <summary>The same for every later trial. Any thread may ask.</summary>
    public ScriptWarning[] Warnings(Trial scored) => _warnings ??= ((value as CompiledPart)?.Source ?? value) is ValueScript objective
        ? [.. Find(objective, ScriptCall.Measured(scored, objective.Script.Goals)).Select(text => new ScriptWarning(text))]
        : [];

    private IEnumerable<string> Find(ValueScript objective, PSObject output) => constraints
        .Select(constraint => constraint.Script)
        .OfType<CapturedScript>()
        .Where(constraint => constraint.NamesCurrentItem)
        .SelectMany(constraint => ScriptChecks.MeasuredWarnings(constraint, objective.Space, objective.Script, output));
}
