using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Sensitivity;
using TwinkleGa.Journals;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>The best row of a problem, and what is known of the problem behind it.</summary>
internal sealed record AnswerRow(RowReader Row, Step Step, ProblemPoint? Place)
{
    /// <summary>Null where the comparisons are not known.</summary>
    public Limit[]? Limits { get; private init; }

    /// <summary>Null for summaries alone, and where every evaluation failed.</summary>
    public static AnswerRow? Of(ProblemRows rows, Action<string> warn)
    {
        if (rows.Best is not var (row, step) || step.Failed)
        {
            return null;
        }

        if (LivePlace(rows, row) is { } live)
        {
            return new(row, step, live);
        }

        if (rows.Given is not { } given)
        {
            return new(row, step, AsBuiltIn(rows.Name, row, step));
        }

        // A file of several problems keeps only the variables of the first.
        if (!given.Space.Variables.All(variable => row.Has(variable.Name)))
        {
            var names = Phrase.List([.. given.Space.Variables.Select(variable => variable.Name)]);
            warn($"The rows of {rows.Name} lack some variables of -Problem ({names}), so the report leaves the problem out.");
            return new(row, step, null);
        }

        var (place, agrees) = Locate(given, row, step);
        if (!agrees)
        {
            warn($"-Problem does not give the best row's value of {Wording.Number(step.Value)} at that row's point. " +
                "It may have changed since the run.");
        }

        return new(row, step, place);
    }

    public AnswerRow WithLimits(CancellationToken cancellation) => Place is (var problem, var point, { } result)
        ? this with { Limits = LimitAnalysis.Of(problem, new(point, result), problem.IsQuickToCall(), cancellation) }
        : this;

    /// <summary>A journal's header knows less of a problem than -Problem does.</summary>
    private static ProblemPoint? LivePlace(ProblemRows rows, RowReader row) => RowOrigin.Of<object>(row.Row) switch
    {
        GenerationReport { Best: { } best } report => new(report.Request.Problem, best.Point, best.Result),
        FrontPointOrigin(var report, var member) => new(report.Request.Problem, member.Point, member.Result),
        JournalEntry(_, var trial) when rows.Given is null => new(rows.Problem!, trial.Point, trial.Result),
        _ => null,
    };

    /// <summary>Scores the point again only where that is known to be quick.</summary>
    private static (ProblemPoint Place, bool Agrees) Locate(ProblemDefinition problem, RowReader row, Step step)
    {
        var point = PointReader.Read(problem.Space, row.Row, "The best row");
        var trial = problem.IsQuickToCall() ? problem.Evaluate(point) : null;
        var agrees = trial is null || problem.Noisy || Math.Abs(trial.Value - step.Value) <= 1e-6 * Math.Abs(step.Value);
        var entry = RowOrigin.Of<JournalEntry>(row.Row);
        var stored = entry?.Header.Constraints.SequenceEqual(problem.Objective.Constraints) == true ? entry.Evaluation.Result : null;
        return (new(problem, point, stored ?? trial?.ToResult()), agrees);
    }

    /// <summary>A user's problem may share a built-in one's name, so the name counts only if the row's value bears it out.</summary>
    private static ProblemPoint? AsBuiltIn(string name, RowReader row, Step step) =>
        Fault.OrElse(() => Locate(BuiltInProblems.Get(name), row, step)) is (var place, Agrees: true) ? place : null;
}

/// <summary>A point in its problem.</summary>
/// <param name="Result">Null where finding it would take a slow evaluation.</param>
internal sealed record ProblemPoint(ProblemDefinition Problem, double[] Point, Result? Result);
