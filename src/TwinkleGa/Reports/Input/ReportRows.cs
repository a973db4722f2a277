using TwinkleGa.Arguments;
using TwinkleGa.Journals;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>Sorts rows by problem and kind. Imported rows have lost their type, so their columns tell the kind.</summary>
/// <param name="given">From -Problem.</param>
internal sealed class ReportRows(IReadOnlyList<ProblemDefinition> given) : IDisposable
{
    private readonly Dictionary<string, ProblemRows> _named = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(JournalHeader? Header, ProblemRows Rows)> _points = [];
    private long _count;

    public void Add(PSObject source)
    {
        _count++;
        var row = new RowReader(source, _count);
        if (row.IsBlank)
        {
            return;
        }

        if (row.Has("BestValue") || row.Has("Generation"))
        {
            For(row).AddGeneration(row);
        }
        else if (row.Has("StopReason") && GoalsOf(row) is { } goals)
        {
            For(row).AddFrontPoint(row, goals);
        }
        else if (row.Has("Value") && row.Has("Feasible"))
        {
            ForPoint(row).AddPoint(row);
        }
        else if (row.Has("Runs"))
        {
            For(row).AddSummary(row);
        }
        else
        {
            throw Fault.Of(FaultKind.InvalidData, "UnknownRow",
                $"Row {_count} of -InputObject is {Values.Describe(source)}, with no column BestValue, Value, Goals or Runs. " +
                $"Give the rows of Invoke-TwinkleGa, Measure-GaVariant or Import-GaJournal, live or from Import-Csv.");
        }
    }

    public List<ProblemRows> Finish(Action<string> warn)
    {
        List<ProblemRows> problems = [.. _named.Values, .. _points.Select(points => points.Rows)];
        problems.ForEach(rows => rows.Conclude());
        if (problems.Count == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NoRows",
                $"-InputObject got no rows, so there is nothing to report. " +
                $"Pipe in those of Invoke-TwinkleGa, Measure-GaVariant or Import-GaJournal.");
        }

        if (given.Count > 0 && problems.TrueForAll(rows => rows.Given is null))
        {
            var givenNames = Phrase.List([.. given.Select(problem => problem.Name)]);
            var rowNames = Phrase.List(problems.ConvertAll(rows => rows.Name));
            throw Fault.Argument("ProblemMismatch",
                $"-Problem is {givenNames}, but the rows are of {rowNames}. Give the problem that made them, with the same -Name.");
        }

        if (problems.Select(rows => rows.Finished.RepeatWarning).FirstOrDefault(warning => warning is not null) is { } repeats)
        {
            warn(repeats);
        }

        if (problems.Exists(rows => rows is { Trials: not null, Problem: null }))
        {
            warn("Saved rows of a journal do not say its goal or its ranges, so lower is taken as better. " +
                "Give -Problem, or pipe Import-GaJournal straight in.");
        }

        return problems;
    }

    public void Dispose() => _points.ForEach(points => points.Rows.Dispose());

    private static bool AreOfOneProblem(JournalHeader? first, JournalHeader? second) => ReferenceEquals(first, second)
        || (first?.Problem == second?.Problem && Fingerprint.Differences(first!.Fingerprint, second!.Fingerprint).Count == 0);

    private static IReadOnlyList<Goal>? GoalsOf(RowReader row)
    {
        var problem = RowOrigin.Of<FrontPointOrigin>(row.Row)?.Report.Request.Problem;
        return problem?.Goals ?? row.SeveralGoals;
    }

    private ProblemDefinition? Find(string name) =>
        given.FirstOrDefault(problem => problem.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Points do not name their problem. Live ones of a journal know it, and a single -Problem is taken for any.</summary>
    private ProblemRows ForPoint(RowReader row)
    {
        var header = RowOrigin.Of<JournalEntry>(row.Row)?.Header;
        foreach (var (known, rows) in _points)
        {
            if (given.Count == 1 || AreOfOneProblem(known, header))
            {
                return rows;
            }
        }

        var problem = given.Count == 1 ? given[0] : Find(header?.Problem ?? "");
        var name = problem?.Name ?? header?.Problem ?? (row.Has("Evaluation") ? "Journal" : "Population");
        _points.Add((header, new ProblemRows(name, problem, header?.ToProblem())));
        return _points[^1].Rows;
    }

    private ProblemRows For(RowReader row)
    {
        var name = row.Text("Problem");
        if (!_named.TryGetValue(name, out var rows))
        {
            rows = new ProblemRows(name, Find(name));
            _named[name] = rows;
        }

        return rows;
    }
}
