using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>What a report keeps of one problem's rows: the numbers of all, but few of the rows themselves.</summary>
/// <param name="ofJournal">The problem as the header of live journal rows has it.</param>
internal sealed class ProblemRows(string name, ProblemDefinition? given, ProblemDefinition? ofJournal = null) : IDisposable
{
    private const int MostRowsKept = 600;

    private readonly Dictionary<(string Variant, long Seed), History> _runs = [];
    private readonly Dictionary<string, SummaryRow> _givenSummaries = [];
    private readonly List<(Step Step, double[] Values)> _goalValues = [];
    private (RowReader Row, Step Step)? _latest;
    private (RowReader Row, Step Step)? _best;
    private List<SummaryRow>? _summaries;
    private FrontRows? _front;
    private FrontRows? _recommendations;

    public string Name => name;

    /// <summary>From -Problem.</summary>
    public ProblemDefinition? Given => given;

    /// <summary>From -Problem, or else from a journal's header.</summary>
    public ProblemDefinition? Problem => given ?? ofJournal;

    /// <summary>Null where the rows have no Goal and no problem says. A run with several goals maximizes its hypervolume.</summary>
    public bool? Maximize { get; private set; } = (given ?? ofJournal)?.Maximize;

    public double Sign => Maximize == true ? -1 : 1;

    public IReadOnlyCollection<History> Runs => _runs.Values;

    public RunCollection Finished { get; } = new();

    /// <summary>The rows that are single points: a journal's, or a population's. Null when there are none.</summary>
    public History? Points { get; private set; }

    /// <summary>Null unless the rows are a journal's.</summary>
    public TrialRows? Trials { get; private set; }

    /// <summary>Null with one goal.</summary>
    public FrontRows? Front => _front ?? _recommendations;

    /// <summary>The rows hold only the point that each generation or run recommends, and no front of their own.</summary>
    public bool HasOnlyRecommendations => _front is null;

    public ThinnedStream<PSObject> Sample { get; } = new(MostRowsKept);

    /// <summary>The row that holds the answer: the front's recommended one, or the best of the runs' last rows or of the points.</summary>
    public (RowReader Row, Step Step)? Best =>
        Front is null ? _best ?? _latest : Front.Recommended is { } point ? (point.Row, point.Step) : null;

    /// <summary>The summaries given, or else those of several finished runs, against the variant that came first.</summary>
    public IReadOnlyList<SummaryRow> Summaries => _summaries ??= _givenSummaries.Count > 0 || Finished.Runs.Count < 2
        ? [.. _givenSummaries.Values]
        : VariantRanking.Summarize(Finished.Runs).ConvertAll(SummaryRow.From);

    /// <summary>Of a journal with several goals.</summary>
    public History MeasureHypervolume(CancellationToken cancellation) => HypervolumeHistory.Of(Problem!, _goalValues, cancellation);

    public void AddSummary(RowReader row)
    {
        // Two studies may hold the same variant; the table then shows both lines.
        var summary = SummaryRow.Read(row);
        var figures = string.Join(' ', summary.Figures.Values);
        _givenSummaries.TryAdd($"{summary.Variant} {row.Whole("Seed")} {summary.Runs} {summary.Verdict} {figures}", summary);
    }

    public void AddGeneration(RowReader row)
    {
        var goals = row.SeveralGoals;
        var live = goals is null ? null : RowOrigin.Of<GenerationReport>(row.Row);
        var value = live?.Front?.Hypervolume ?? row.OptionalNumber(goals is null ? "BestValue" : "Hypervolume");
        var step = new Step(row.Whole("Evaluations"), value ?? double.NaN, row.Flag("Feasible"),
            row.OptionalNumber("Violation") ?? double.NaN, row.NumberIfPresent("Diversity") ?? double.NaN);
        var key = (Variant: row.Text("Variant"), Seed: row.Whole("Seed"));
        if (!_runs.TryGetValue(key, out var run))
        {
            run = new History(key.Variant);
            _runs[key] = run;
            Maximize = goals is not null || row.Maximize;
        }

        run.Steps.Add(step);
        Sample.Add(row.Row);
        _latest = step.Evaluations < _latest?.Step.Evaluations ? _latest : (row, step);
        if (row.EndsRun)
        {
            Finished.Add(row.Outcome());
            Offer(row, step);
        }

        if (goals is not null)
        {
            AddRecommendation(row, goals, live);
        }
    }

    public void AddFrontPoint(RowReader row, IReadOnlyList<Goal> goals)
    {
        _front = Collecting(_front, goals);
        _front.Add(row, IsRecommended(row));
    }

    public void AddPoint(RowReader row)
    {
        var step = StepOf(row);
        Points ??= new History("");
        if (row.Has("Evaluation") && !AddTrial(row, step))
        {
            return;
        }

        Points.Steps.Add(step);
        Sample.Add(row.Row);
        Offer(row, step);
    }

    /// <summary>Once all rows are in, they are put in order, and the answer of a journal's takes the place of its best row.</summary>
    public void Conclude()
    {
        Points?.Sort();
        Runs.ToList().ForEach(run => run.Sort());
        foreach (var row in Trials?.Answer?.Read() ?? [])
        {
            _best = (row, StepOf(row));
            _front?.Add(row, IsRecommended(row));
        }
    }

    public void Dispose() => Trials?.Dispose();

    private static Step StepOf(RowReader row) =>
        new(row.NumberIfPresent("Evaluation") ?? row.Position, row.OptionalNumber("Value") ?? double.NaN,
            row.Flag("Feasible"), row.NumberIfPresent("Violation") ?? double.NaN);

    private bool IsRecommended(RowReader row) => new OwnColumns(row, Problem).IsTrue("Recommended");

    private FrontRows Collecting(FrontRows? front, IReadOnlyList<Goal> goals) => Front is null || Front.Goals.SequenceEqual(goals)
        ? front ?? new FrontRows(goals)
        : throw Fault.Of(FaultKind.InvalidData, "ConflictingRuns",
            $"Some rows of {name} have the goals {GoalText.Of(Front.Goals)} and others {GoalText.Of(goals)}, so they come from " +
            $"two problems. Give each its own -Name.");

    /// <summary>The last live row of a run still holds its whole front.</summary>
    private void AddRecommendation(RowReader row, List<Goal> goals, GenerationReport? live)
    {
        _recommendations = Collecting(_recommendations, goals);
        _recommendations.Add(row, row.EndsRun);
        if (live is { Front.Members.Count: > 0 })
        {
            foreach (var point in FrontPointRow.OrGeneration(live, isFinal: true, Core.Fronts.Front.DefaultPoints))
            {
                AddFrontPoint(new RowReader(point, row.Position), goals);
            }
        }
    }

    /// <summary>False for an experiment that must not become the answer.</summary>
    private bool AddTrial(RowReader row, Step step)
    {
        var goals = Problem is { HasSeveralGoals: true } ? Problem.Goals : null;
        var values = goals is null ? [step.Value] : FrontRows.ReadValues(row, goals);
        Trials ??= new TrialRows(Problem, isGiven: given is not null);
        var isAllowed = Trials.Add(row, step, values);
        if (goals is null)
        {
            return isAllowed;
        }

        _front = Collecting(_front, goals);
        if (isAllowed && Array.TrueForAll(values, double.IsFinite))
        {
            if (Trials.Answer is null)
            {
                _front.Add(row, IsRecommended(row));
            }
            else
            {
                _front.AddToSample(values, step.Feasible);
            }

            _goalValues.Add((step, values));
        }

        return isAllowed;
    }

    private void Offer(RowReader row, Step step)
    {
        if (_best is not { } best || step.Beats(best.Step, Sign))
        {
            _best = (row, step);
        }
    }
}
