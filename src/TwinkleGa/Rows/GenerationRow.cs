using TwinkleGa.Core.Runs;

namespace TwinkleGa.Rows;

/// <summary>The flat row that a generation writes to the pipeline.</summary>
internal static class GenerationRow
{
    public const string TypeName = "TwinkleGa.Generation";

    public static PSObject From(GenerationReport report)
    {
        var problem = report.Request.Problem;
        var best = report.Best;
        var row = new RowBuilder(TypeName, origin: report)
            .Add("Problem", problem.Name)
            .Add("Goal", problem.Maximize ? "Maximize" : "Minimize")
            .Add("Variant", report.Request.Variant.Name)
            .Add("Seed", report.Request.Seed)
            .Add("Generation", report.Generation)
            .Add("Evaluations", report.Evaluations)
            .Add("Failures", report.Failures)
            .Add("ElapsedSeconds", report.ElapsedSeconds)
            .Add("BestValue", best?.Value)
            .Add("Feasible", best?.Feasible ?? false)
            .Add("Violation", best?.Result.Violation)
            .Add("MeanValue", report.MeanValue)
            .Add("Diversity", report.Diversity)
            .Add("StopReason", report.StopReason?.ToString());
        if (problem.Objective.Fit?.Data is { } data)
        {
            row.Add("Rmse", best is null ? null : data.Rmse(best.Value));
            row.Add("RSquared", best is null ? null : data.RSquared(best.Value));
        }

        row.AddVariables(problem.Space, best?.Point);
        foreach (var (name, value) in best?.Result.Measurements ?? [])
        {
            row.Add(name, value);
        }

        if (report.Population is { } individuals)
        {
            row.Add("Population", new PopulationRows(problem.Space, individuals));
        }

        row.Row.Methods.Add(new ToHashtableMethod(problem.Space, best?.Point), preValidated: true);
        return row.Row;
    }
}
