using TwinkleGa.Core.Studies;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>What a report keeps of one problem's rows: the numbers of all, but few of the rows themselves.</summary>
internal sealed class ProblemRows(string name, ProblemDefinition? given)
{
    private const int MostRowsKept = 600;

    private readonly Dictionary<(string Variant, long Seed), History> _runs = [];
    private readonly Dictionary<string, SummaryRow> _givenSummaries = [];
    private (RowReader Row, Step Step)? _latest;
    private (RowReader Row, Step Step)? _best;
    private List<SummaryRow>? _summaries;

    public string Name => name;

    /// <summary>From -Problem.</summary>
    public ProblemDefinition? Given => given;

    /// <summary>Null where the rows have no Goal and no problem says.</summary>
    public bool? Maximize { get; private set; } = given?.Maximize;

    public double Sign => Maximize == true ? -1 : 1;

    public IReadOnlyCollection<History> Runs => _runs.Values;

    public RunCollection Finished { get; } = new();

    /// <summary>The rows that are single points: a journal's, or a population's. Null when there are none.</summary>
    public History? Points { get; private set; }

    public ThinnedStream<PSObject> Sample { get; } = new(MostRowsKept);

    /// <summary>The row that holds the answer: the best of the runs' last rows, or of the points.</summary>
    public (RowReader Row, Step Step)? Best => _best ?? _latest;

    /// <summary>The summaries given, or else those of several finished runs, against the variant that came first.</summary>
    public IReadOnlyList<SummaryRow> Summaries => _summaries ??= _givenSummaries.Count > 0 || Finished.Runs.Count < 2
        ? [.. _givenSummaries.Values]
        : VariantRanking.Summarize(Finished.Runs).ConvertAll(SummaryRow.From);

    public void AddSummary(RowReader row)
    {
        // Two studies may hold the same variant; the table then shows both lines.
        var summary = SummaryRow.Read(row);
        var figures = string.Join(' ', summary.Figures.Values);
        _givenSummaries.TryAdd($"{summary.Variant} {row.Whole("Seed")} {summary.Runs} {summary.Verdict} {figures}", summary);
    }

    public void AddGeneration(RowReader row)
    {
        var step = new Step(row.Whole("Evaluations"), row.OptionalNumber("BestValue") ?? double.NaN, row.Flag("Feasible"),
            row.OptionalNumber("Violation") ?? double.NaN, row.NumberIfPresent("Diversity") ?? double.NaN);
        var key = (Variant: row.Text("Variant"), Seed: row.Whole("Seed"));
        if (!_runs.TryGetValue(key, out var run))
        {
            run = new History(key.Variant);
            _runs[key] = run;
            Maximize = row.Maximize;
        }

        run.Add(step);
        Sample.Add(row.Row);
        _latest = step.Evaluations < _latest?.Step.Evaluations ? _latest : (row, step);
        if (row.EndsRun)
        {
            Finished.Add(row.Outcome());
            Offer(row, step);
        }
    }

    public void AddPoint(RowReader row)
    {
        var step = new Step(row.NumberIfPresent("Evaluation") ?? row.Position, row.OptionalNumber("Value") ?? double.NaN,
            row.Flag("Feasible"), row.NumberIfPresent("Violation") ?? double.NaN);
        Points ??= new History("");
        Points.Add(step);
        Sample.Add(row.Row);
        Offer(row, step);
    }

    private void Offer(RowReader row, Step step)
    {
        if (_best is not { } best || step.Beats(best.Step, Sign))
        {
            _best = (row, step);
        }
    }
}
