using System.Globalization;
using TwinkleGa.Core.Fitting;
using TwinkleGa.Objectives;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Page;

/// <summary>A fit's formula, and each fitted value with its error.</summary>
internal static class FitPanel
{
    private const int MostLines = 40;

    public static Html Write(ProblemDefinition problem, FitSummary fit)
    {
        var data = fit.Model.Data;
        var formula = (problem.Objective as UserObjective)?.Parts[0].Text.Trim() ?? "";
        var estimates = fit.Analysis?.Estimates() ?? [];
        var rest = estimates.Count > MostLines ? $"The first {MostLines} of {Wording.Count(estimates.Count)} values." : null;
        return Html.Of($"""
            <div class="panel fit"><p class="formula"><code>{data.ResponseName} = {Html.Lines(formula)}</code></p>
            <table class="estimates">{estimates.Take(MostLines).Select(Line)}</table>
            {Remarks(data, estimates).Append(rest).Select(Html.Aside)}</div>
            {fit.Remarks.Select(Html.Notice)}
            """);
    }

    private static IEnumerable<string> Remarks(FitData data, List<Estimate> estimates)
    {
        if (estimates.Exists(estimate => estimate.StandardError is not null))
        {
            yield return "After ± is the standard error. The true value lies within the limits, 19 times in 20, if the model is right.";
        }

        foreach (var (column, origin) in data.DateOrigins)
        {
            var date = origin.ToString(origin == origin.Date ? "d MMMM yyyy" : "d MMMM yyyy, HH:mm:ss", CultureInfo.InvariantCulture);
            yield return $"In the formula, {column} counts the days since {date}{(origin.Kind == DateTimeKind.Utc ? " UTC" : "")}.";
        }

        if (data.DeviationName is { } name)
        {
            yield return $"Each residual is divided by its row's {name}, so the RMSE is in standard deviations.";
        }
    }

    private static Html Line(Estimate estimate)
    {
        if (estimate is not { Value: double value, StandardError: { } error, Limits: { } limits })
        {
            var shown = Wording.Cell(estimate.Value, 7);
            return Html.Of($"""<tr><th>{estimate.Name}</th><td>{shown}</td><td class="aside">{estimate.Note}</td></tr>""");
        }

        // Digits below the error's third mean nothing.
        string Show(double number) =>
            Wording.Number(number, (int)Math.Clamp(double.MaxNumber(3 + Decade(number) - Decade(error), 3), 3, 9));

        return Html.Of($"""
            <tr><th>{estimate.Name}</th><td>{Show(value)} ± {Wording.Number(error, 3)}</td>
            <td class="aside">95% limits: {Show(limits.Lower)} to {Show(limits.Upper)}</td></tr>
            """);
    }

    private static double Decade(double number) => Math.Floor(Math.Log10(Math.Abs(number)));
}
