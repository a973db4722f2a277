using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>The warnings about a script. They come from its text and its captured values, so they are the same compiled or not.</summary>
internal static class ScriptChecks
{
    public static IEnumerable<string> Warnings(CapturedScript script, SearchSpace space) =>
        AllWarnings(script, space, [Placeholder.NoItem], objective: null);

    /// <param name="objective">Null where no block says what $_ will hold.</param>
    public static IEnumerable<string> ConstraintWarnings(CapturedScript constraint, SearchSpace space, CapturedScript? objective) =>
        AllWarnings(constraint, space, constraint.NamesCurrentItem ? ExpectedOutput(objective, space) : [Placeholder.NoItem], objective);

    /// <summary>The further warnings about a constraint that one real output of the objective brings.</summary>
    public static IEnumerable<string> MeasuredWarnings(
        CapturedScript constraint, SearchSpace space, CapturedScript objective, PSObject output)
    {
        var given = ValueFindings(constraint, space, ExpectedOutput(objective, space), objective).Select(finding => finding.Place);
        return ValueFindings(constraint, space, [output], objective).ExceptBy(given, finding => finding.Place)
            .Select(finding => finding.ToWarning(constraint.Role));
    }

    private static IEnumerable<string> AllWarnings(CapturedScript script, SearchSpace space, object?[] item, CapturedScript? objective) =>
        NotationCheck.Findings(script).Concat(ValueFindings(script, space, item, objective))
            .Select(finding => finding.ToWarning(script.Role))
            .Distinct();

    private static IEnumerable<Finding> ValueFindings(
        CapturedScript script, SearchSpace space, object?[] currentItem, CapturedScript? objective)
    {
        var own = new ValueInference(script, space, currentItem);
        var foreign = script.WithForeignBlocks.Skip(1).Select(block => new ValueInference(block, space, Samples.Unknown));
        var automatic = new AutomaticVariableCheck(own);
        automatic.RefuseVariableAsField(currentItem);
        return RoundingCheck.Findings(own).Concat(automatic.Findings()).Concat(foreign.Prepend(own)
            .SelectMany(values => new PropertyCheck(values, space, objective).Findings().Concat(new TextCheck(values).Findings())));
    }

    private static object?[] ExpectedOutput(CapturedScript? objective, SearchSpace space)
    {
        var outputs = objective is null ? Samples.Unknown : new ValueInference(objective, space, Samples.Unknown).Of(objective.Ast);
        return [.. Samples.Flatten(outputs).Select(output => output switch
        {
            FieldsSample made => WithValue(made.Fields),
            _ when Values.AsNumber(output) is not null => WithValue([]),
            _ => Placeholder.Unknown,
        })];

        static object WithValue(Dictionary<string, object?[]> fields) =>
            new FieldsSample(new(fields, StringComparer.OrdinalIgnoreCase) { ["Value"] = Samples.Real }, IsTable: false);
    }
}
