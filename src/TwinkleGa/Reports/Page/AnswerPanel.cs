using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;
using TwinkleGa.Reports.Input;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Page;

/// <summary>The best value, how it was come by, and the point.</summary>
internal static class AnswerPanel
{
    private static readonly Dictionary<string, string> Endings = new(StringComparer.OrdinalIgnoreCase)
    {
        [nameof(StopReason.MaxGenerations)] = "It stopped at the limit of generations.",
        [nameof(StopReason.MaxEvaluations)] = "It stopped at the limit of evaluations.",
        [nameof(StopReason.MaxSeconds)] = "It stopped at the limit of time.",
        [nameof(StopReason.Target)] = "It reached the target.",
        [nameof(StopReason.Stall)] = "It stopped when it no longer improved.",
        [nameof(StopReason.Converged)] = "It converged.",
        [nameof(StopReason.Exhausted)] = "It tried every possible point.",
    };

    public static Html Write(ProblemRows rows, AnswerRow? answer, FitSummary? fit)
    {
        if (answer is null)
        {
            return Html.Notice($"No evaluation {(rows.Trials?.OutsideCount > 0 ? "within the ranges" : "in these rows")} succeeded.");
        }

        var leads = fit is null && answer.Place?.Problem.Space.Baseline is null;
        var value = Html.Fact(ValueName(rows, answer), Wording.Number(answer.Step.Value, 9), isAnswer: leads);
        var facts = Facts(rows, answer).Where(fact => fact.Value is not null).Select(fact => Html.Fact(fact.Name, fact.Show(fact.Value)));
        return Html.Of($"""
            <p class="lead">{Introduction(rows, answer.Row)}</p>
            {Infeasibility(answer.Step)}
            {(fit is null ? BaselinePanel.Write(answer) : FitPanel.Write(answer.Place!.Problem, fit))}
            <dl class="facts">{value}{facts}</dl>
            {PlanPanel.Write(answer.Place)}
            <div class="panels">{PointTables.Write(answer, shownElsewhere: [])}</div>
            """);
    }

    public static Html Infeasibility(Step best)
    {
        var violation = double.IsFinite(best.Violation) ? $" The closest is off by {Wording.Number(best.Violation, 4)}." : "";
        return Html.Notice(best.Feasible ? null : $"No point met every constraint.{violation}");
    }

    private static string ValueName(ProblemRows rows, AnswerRow answer) => answer switch
    {
        { Step.Feasible: false } => "Value of the closest point",
        { Place.Problem.Objective.Fit.Data.Outliers: not null } => "Sum of squares, with a penalty for each outlier",
        { Place.Problem.Objective.Fit.Data.Deviations: not null } => "Chi-squared",
        _ when answer.Row.Has("Rmse") => "Residual sum of squares",
        _ => rows.Maximize == true ? "Highest value" : "Lowest value",
    };

    private static string Introduction(ProblemRows rows, RowReader row)
    {
        if (rows.Points is { } points)
        {
            const string UnknownGoal = " These rows do not give the goal, so lower is taken as better; -Problem settles it.";
            return $"The best of {Phrase.Count(points.Steps.Count, "point")}.{(rows.Maximize is null ? UnknownGoal : "")}";
        }

        var ending = Endings.GetValueOrDefault(row.Text("StopReason"), "The rows end before the run did.");
        return $"A run of {row.Text("Variant")} with seed {Values.Text(row.Whole("Seed"))}. {ending}";
    }

    private static IEnumerable<(string Name, double? Value, Func<double?, string> Show)> Facts(ProblemRows rows, AnswerRow answer)
    {
        var row = answer.Row;
        var failures = rows.Points?.Steps.Count(step => step.Failed) - (rows.Trials?.StoppedCount ?? 0) ?? row.NumberIfPresent("Failures");
        var columns = new OwnColumns(row, answer.Place?.Problem);
        var stopped = rows.Points is null ? columns.AddedNumber("StoppedEarly") : null;
        return
        [
            ("Standard error", columns.AddedNumber("StandardError"), value => Wording.Number(value, 3)),
            ("RMSE", row.NumberIfPresent("Rmse"), value => Wording.Number(value, 5)),
            ("R²", row.NumberIfPresent("RSquared"), value => Wording.Number(value, 6)),
            ("AIC", columns.AddedNumber("Aic"), value => Wording.Number(value, 6)),
            ("BIC", columns.AddedNumber("Bic"), value => Wording.Number(value, 6)),
            ("Rows set aside", columns.AddedNumber(columns.OutlierCount), Wording.Count),
            ("Stopped early", rows.Trials is { StoppedCount: > 0 } trials ? trials.StoppedCount : stopped, Wording.Count),
            ("Known optimum", answer.Place?.Problem.KnownOptimum, value => Wording.Number(value, 9)),
            ("Found at evaluation", row.NumberIfPresent("Evaluation"), Wording.Count),
            ("Evaluations", row.NumberIfPresent("Evaluations"), Wording.Count),
            ("Failed", failures > 0 ? failures : null, Wording.Count),
            ("Generations", row.NumberIfPresent("Generation"), Wording.Count),
            ("Seconds", row.NumberIfPresent("ElapsedSeconds"), value => Wording.Number(value, 2)),
        ];
    }
}
