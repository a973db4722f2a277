using TwinkleGa.Core.Runs;

namespace TwinkleGa.Rows;

/// <summary>The flat row for one point of a front.</summary>
internal static class FrontPointRow
{
    public const string TypeName = "TwinkleGa.FrontPoint";

    /// <summary>What a report writes: its generation's row, or with -Final and several goals the points of its front.</summary>
    public static IEnumerable<PSObject> OrGeneration(GenerationReport report, bool isFinal, int mostPoints) =>
        isFinal && report.Front is { } front
            ? front.Spread(mostPoints).Select(point => From(new FrontPointOrigin(report, point)))
            : [GenerationRow.From(report)];

    private static PSObject From(FrontPointOrigin origin)
    {
        var (report, point) = origin;
        var problem = report.Request.Problem;
        var columns = new PointColumns(problem, point);
        var row = new RowBuilder(TypeName, origin).Add("Problem", problem.Name);
        columns.AddUnlessTaken(row, "Goals", GoalText.Of(problem.Goals));
        row.Add("Variant", report.Request.Variant.Name)
            .Add("Seed", report.Request.Seed)
            .Add("Evaluations", report.Evaluations)
            .Add("StopReason", report.StopReason?.ToString())
            .Add("Feasible", point.Feasible)
            .Add("Violation", point.Result.Violation);
        columns.AddUnlessTaken(row, "Recommended", ReferenceEquals(point, report.Front!.Recommended));
        columns.AddTo(row);
        return row.Row;
    }
}

/// <summary>What <see cref="RowOrigin.Of"/> gives for a live point of a front.</summary>
internal sealed record FrontPointOrigin(GenerationReport Report, ScoredPoint Point) : IProblemOrigin
{
    public ProblemDefinition Problem => Report.Request.Problem;
}
