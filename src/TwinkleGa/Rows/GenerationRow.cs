using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Rows;

/// <summary>The flat row that a generation writes to the pipeline.</summary>
internal static class GenerationRow
{
    public const string TypeName = "TwinkleGa.Generation";

    /// <summary>A run's last row in a study. It lets go of the front, since a study's rows would hold thousands of points each.</summary>
    public static PSObject OfRun(GenerationReport report)
    {
        var row = From(report with { Front = report.Front is { } front ? front with { Members = [], Recommended = null } : null });
        var names = new PointColumns(report.Request.Problem, report.Best);
        if (report.Front is not null && Array.Find(["Goals", "Hypervolume"], names.Includes) is { } taken)
        {
            throw Fault.Argument("ReservedName",
                $"{report.Request.Problem.Name} has its own '{taken}', but the rows of -PerRun need that column to be merged. " +
                $"Choose another name, such as 'My{taken}'.");
        }

        return row;
    }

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
            .Add("Diversity", report.Diversity);
        var columns = new PointColumns(problem, best);
        if (problem.Objective.Fit?.Data is { } fitted)
        {
            // Two models that set different rows aside cannot be compared.
            (double Aic, double Bic)? criteria =
                best is null || fitted.Outliers is not null ? null : fitted.Criteria(best.Value, FittedCount(problem.Space, best.Point));
            columns.AddUnlessTaken(row, "Aic", criteria?.Aic);
            columns.AddUnlessTaken(row, "Bic", criteria?.Bic);
        }

        row.Add("StopReason", report.StopReason?.ToString());

        // A fit that ignores outliers measures these itself, over the rows that it keeps.
        if (problem.Objective.Fit?.Data is { Outliers: null } data)
        {
            row.Add("Rmse", best is null ? null : data.Rmse(best.Value));
            row.Add("RSquared", best is null ? null : data.RSquared(best.Value));
        }

        if (report.Front is { } front)
        {
            columns.AddUnlessTaken(row, "Goals", GoalText.Of(problem.Goals));
            columns.AddUnlessTaken(row, "FrontSize", front.Size);
            columns.AddUnlessTaken(row, "Hypervolume", front.Hypervolume);
        }
        else if (problem.Noisy && report.Request.Variant.Algorithm is AutoAlgorithm)
        {
            columns.AddUnlessTaken(row, "StandardError", report.StandardError);
        }

        if (problem.EarlyStopping)
        {
            columns.AddUnlessTaken(row, "StoppedEarly", report.StoppedEarly);
        }

        columns.AddTo(row, report.BaselineValue);
        if (report.StopReason is not null)
        {
            AnswerMark.Add(row.Row, best?.Result);
        }

        if (report.Population is { } individuals)
        {
            row.Add("Population", new PopulationRows(problem.Space, individuals));
        }

        return row.Row;
    }

    private static int FittedCount(SearchSpace space, double[] point) =>
        space.Variables.Where((_, index) => space.IsActive(point, index)).Sum(variable => variable.Genes.Count(gene => gene.Levels > 1));
}
