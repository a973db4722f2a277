using TwinkleGa.Core.Runs;
using TwinkleGa.Journals;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>The answer that a journal's rows amount to, live or saved. It is that of Import-GaJournal -Best.</summary>
internal sealed class TrialAnswer(ProblemDefinition problem)
{
    private readonly Answer _answer = new(problem);

    /// <param name="values">One for each goal.</param>
    public void Add(RowReader row, Step step, double[] point, double[] values)
    {
        var entry = RowOrigin.Of<JournalEntry>(row.Row);
        var comparisons = entry?.Header.Constraints.SequenceEqual(problem.Objective.Constraints) == true
            ? JournalAnswer.ToScoredPoint(problem, entry.Evaluation).Result.Comparisons
            : step.Verdict;
        var result = new Result(values) { Comparisons = comparisons, Measurements = entry?.Evaluation.Result.Measurements };
        _answer.Add((long)step.Evaluations, new ScoredPoint(point, result) { Source = row });
    }

    public List<RowReader> Read() => JournalAnswer.Rows(problem, _answer, RowOf).ConvertAll(row => new RowReader(row, 0));

    private PSObject RowOf(ScoredPoint member)
    {
        var source = ((RowReader)member.Source!).Row;
        if (RowOrigin.Of<JournalEntry>(source) is { Header.Noisy: true } entry)
        {
            return JournalAnswer.RowOf(entry.Header, entry.Evaluation, member, []);
        }

        var row = source.Copy();
        if (problem.Noisy)
        {
            row.Properties["Value"].Value = member.Value;
            row.Properties["Feasible"].Value = member.Feasible;
            for (var goal = 0; problem.HasSeveralGoals && goal < problem.Goals.Count; goal++)
            {
                row.Properties[problem.Goals[goal].Name].Value = member.Result.Values[goal];
            }
        }

        return row;
    }
}
