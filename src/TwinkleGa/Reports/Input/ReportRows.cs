using TwinkleGa.Arguments;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>Sorts rows by problem and kind. Imported rows have lost their type, so their columns tell the kind.</summary>
/// <param name="given">From -Problem.</param>
internal sealed class ReportRows(IReadOnlyList<ProblemDefinition> given)
{
    private readonly Dictionary<string, ProblemRows> _named = new(StringComparer.OrdinalIgnoreCase);
    private ProblemRows? _points;
    private long _count;

    public void Add(PSObject source)
    {
        _count++;
        var row = new RowReader(source, _count);
        if (row.Has("BestValue") || row.Has("Generation"))
        {
            For(row).AddGeneration(row);
        }
        else if (row.Has("Value") && row.Has("Feasible"))
        {
            var problem = given.Count == 1 ? given[0] : null;
            _points ??= new ProblemRows(problem?.Name ?? (row.Has("Evaluation") ? "Journal" : "Population"), problem);
            _points.AddPoint(row);
        }
        else if (row.Has("Runs"))
        {
            For(row).AddSummary(row);
        }
        else
        {
            throw Fault.Of(FaultKind.InvalidData, "UnknownRow",
                $"Row {_count} of -InputObject is {Values.Describe(source)}, with no column BestValue, Value or Runs. " +
                $"Give the rows of Invoke-TwinkleGa, Measure-GaVariant or Import-GaJournal, live or from Import-Csv.");
        }
    }

    public List<ProblemRows> Finish(Action<string> warn)
    {
        List<ProblemRows> problems = _points is null ? [.. _named.Values] : [.. _named.Values, _points];
        if (problems.Count == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NoRows",
                $"-InputObject got no rows, so there is nothing to report. " +
                $"Pipe in those of Invoke-TwinkleGa, Measure-GaVariant or Import-GaJournal.");
        }

        if (given.Count > 0 && problems.TrueForAll(rows => rows.Given is null))
        {
            var givenNames = Wording.List([.. given.Select(problem => problem.Name)]);
            var rowNames = Wording.List(problems.ConvertAll(rows => rows.Name));
            throw Fault.Argument("ProblemMismatch",
                $"-Problem is {givenNames}, but the rows are of {rowNames}. Give the problem that made them, with the same -Name.");
        }

        if (problems.Select(rows => rows.Finished.RepeatWarning).FirstOrDefault(warning => warning is not null) is { } repeats)
        {
            warn(repeats);
        }

        return problems;
    }

    private ProblemRows For(RowReader row)
    {
        var name = row.Text("Problem");
        if (!_named.TryGetValue(name, out var rows))
        {
            rows = new ProblemRows(name, given.FirstOrDefault(problem => problem.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
            _named[name] = rows;
        }

        return rows;
    }
}
