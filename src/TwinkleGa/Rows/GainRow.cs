using TwinkleGa.Core.Tuning;

namespace TwinkleGa.Rows;

/// <summary>The flat row of Compare-GaSetting.</summary>
internal static class GainRow
{
    public const string TypeName = "TwinkleGa.Gain";
    public const string ChangeTypeName = "TwinkleGa.ChangeGain";

    /// <summary>Goal by goal, and within each the largest gain first.</summary>
    public static List<PSObject> List(ProblemDefinition problem, List<PairedResults> results, double confidenceLevel) =>
    [
        .. problem.Goals.SelectMany((goal, index) => results
            .Select(result => (Result: result, Gain: result.GainIn(index, confidenceLevel)))
            .OrderByDescending(found => found.Gain.Size)
            .Select(found => From(problem.HasSeveralGoals ? goal.Name : null, found.Result, found.Gain))),
    ];

    private static PSObject From(string? goal, PairedResults result, Gain gain)
    {
        var row = new RowBuilder(result.Change is null ? TypeName : ChangeTypeName);
        if (result.Change is { } change)
        {
            row.Add("Name", change.Name).Add("From", change.From).Add("To", change.To);
        }

        if (goal is not null)
        {
            row.Add("Goal", goal);
        }

        return row.Add("BaselineValue", gain.BaselineValue)
            .Add("Value", gain.Value)
            .Add("Gain", gain.Size)
            .Add("GainPercent", gain.Percent)
            .Add("Lower", gain.Limits?.Lower)
            .Add("Upper", gain.Limits?.Upper)
            .Add("Runs", result.Runs)
            .Add("Feasible", result.IsFeasible)
            .Add("Verdict", gain.Verdict.ToString())
            .Row;
    }
}
