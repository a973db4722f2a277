using System.Diagnostics;
using TwinkleGa.Core.Fitting;
using TwinkleGa.Fits;

namespace TwinkleGa.Reports.Input;

/// <summary>A fit at its best point, and how sure it is.</summary>
/// <param name="Analysis">Null where the errors are not known.</param>
/// <param name="Remarks">Why there are no errors, or why they are rough.</param>
/// <param name="SecondsPerRow">What one prediction costs.</param>
internal sealed record FitSummary(IFit Model, double[] Point, FitAnalysis? Analysis, IReadOnlyList<string> Remarks, double SecondsPerRow)
{
    private const int RowsTimed = 1000;
    private const double MostSeconds = 20;

    /// <summary>About how many passes over the data the errors take, for each variable.</summary>
    private const int PassesPerVariable = 3;

    /// <summary>Null unless the answer is a fit's.</summary>
    public static FitSummary? Of(AnswerRow? answer, CancellationToken cancellation)
    {
        if (answer?.Place is not { Problem.Objective.Fit: { } model } place)
        {
            return null;
        }

        var secondsPerRow = Time(model, place.Point, cancellation);
        var summary = new FitSummary(model, place.Point, null, [], secondsPerRow);
        if (secondsPerRow * model.Data.Response.Length * PassesPerVariable * place.Point.Length > MostSeconds)
        {
            return summary with { Remarks = ["The model is too slow for a report to work out its errors. Get-GaEstimate gives them."] };
        }

        try
        {
            List<string> remarks = [];
            var analysis = FittedRow.Analyze(place.Problem, place.Point, remarks.Add, cancellation);
            return summary with { Analysis = analysis, Remarks = remarks };
        }
        catch (FaultException fault)
        {
            return summary with { Remarks = [$"The errors are not known. {fault.Message}"] };
        }
    }

    private static double Time(IFit model, double[] point, CancellationToken cancellation)
    {
        // The first call also compiles.
        var rows = model.Data.AllRows ? model.Data.Response.Length : Math.Min(RowsTimed, model.Data.Response.Length);
        model.Predict(point, model.Data.Columns, model.Data.AllRows ? rows : 1, cancellation);
        var clock = Stopwatch.StartNew();
        model.Predict(point, model.Data.Columns, rows, cancellation);
        return clock.Elapsed.TotalSeconds / rows;
    }
}
