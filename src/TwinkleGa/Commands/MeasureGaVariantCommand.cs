using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;
using TwinkleGa.Rows;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "GaVariant", DefaultParameterSetName = RunSet)]
[OutputType(typeof(VariantSummary))]
[OutputType(GenerationRow.TypeName, ParameterSetName = [RunSet])]
public sealed class MeasureGaVariantCommand : SearchCmdlet
{
    private const string MergeSet = "Merge";
    private const int MostRuns = 1_000_000;

    private readonly List<ProblemDefinition> _problems = [];
    private readonly StudyRows _rows = new();

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = RunSet)]
    [ArgumentCompleter(typeof(NameCompleter))]
    public object[] Problem { get; set; } = [];

    [Parameter(ParameterSetName = RunSet)]
    [ArgumentCompleter(typeof(NameCompleter))]
    [ValidateNotNullOrEmpty]
    public object[] Variant { get; set; } = [.. TwinkleGa.Variant.All];

    [Parameter(ParameterSetName = RunSet)]
    public int Runs { get; set; } = 30;

    [Parameter(ParameterSetName = RunSet)]
    public double? Tolerance { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    [ValidateNotNullOrEmpty]
    public object? Baseline { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public SwitchParameter PerRun { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = MergeSet)]
    public object[] InputObject { get; set; } = [];

    private string? BaselineName => Baseline is null ? null : Values.Text(Baseline);

    // Either parameter takes any object, so the binder cannot tell a problem from a row; the object itself does.
    private protected override void Process()
    {
        foreach (var input in ParameterSetName == MergeSet ? InputObject : Problem)
        {
            if (Values.Unwrap(input) is PSObject row)
            {
                _rows.Add(row);
            }
            else
            {
                _problems.Add(Named.Problem(input));
            }
        }
    }

    private protected override void End()
    {
        if (_rows.Count == 0)
        {
            RunStudy();
            return;
        }

        RefuseWhatNeedsRuns();
        WriteObject(_rows.Summarize(BaselineName, WriteWarning), enumerateCollection: true);
    }

    private void RunStudy()
    {
        var plans = Plan();
        var progress = new ProgressBar(this, "Measuring variants");
        var total = plans.Sum(plan => plan.Count);
        var before = 0;
        foreach (var (plan, runner) in plans.Zip(plans.ConvertAll(plan => CreateStudyRunner(plan[0].Problem))))
        {
            var reports = runner.RunAll(plan, finished => ShowProgress(plan[0].Problem, before + finished), Cancellation);
            IEnumerable<object> rows = PerRun
                ? reports.Select(GenerationRow.OfRun)
                : VariantRanking.Summarize(reports.Select(RunOutcome.From), BaselineName);
            foreach (var row in rows)
            {
                WriteObject(row);
            }

            before += plan.Count;
        }

        progress.Complete();

        void ShowProgress(ProblemDefinition problem, int finished) =>
            progress.Update($"{problem.Name}: {finished} of {total} runs", (double)finished / total);
    }

    /// <summary>Every mistake is refused here, before the first run.</summary>
    private List<List<RunRequest>> Plan()
    {
        Require.Between(nameof(Runs), Runs, 1, MostRuns);
        Require.NotNegative(nameof(Tolerance), Tolerance);
        var study = new Study(ReadVariants(Variant), Runs, ReadSeed(), ReadRules(), Tolerance);
        var names = study.Variants.Select(variant => variant.Name).ToList();
        RefuseNamesakes("problems", _problems.Select(problem => problem.Name));
        RefuseNamesakes("variants", names);
        VariantRanking.FindBaseline(BaselineName, names, string.Join(", ", _problems.Select(problem => problem.Name)));
        if (PerRun && Baseline is not null)
        {
            WriteWarning("-Baseline leaves no mark on the rows of -PerRun. " +
                "Give it when you summarize them: $rows | Measure-GaVariant -Baseline ...");
        }

        return _problems.ConvertAll(study.Plan);
    }

    private void RefuseWhatNeedsRuns()
    {
        var declared = MyInvocation.MyCommand.Parameters;
        var setting = MyInvocation.BoundParameters.Keys
            .FirstOrDefault(name => name != nameof(Problem) && declared[name].ParameterSets.ContainsKey(RunSet));
        if ((_problems.Count > 0 ? $"The problem {_problems[0].Name}" : setting is null ? null : $"-{setting}") is { } subject)
        {
            throw Fault.Argument("RowsWithSettings",
                $"{subject} came with the rows of finished runs, which are only summarized. With rows, give nothing but -Baseline; " +
                $"filter them with Where-Object.");
        }
    }

    private static void RefuseNamesakes(string kind, IEnumerable<string> names)
    {
        if (names.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw Fault.Argument("DuplicateName",
                $"Two {kind} are named '{twice.Key}', so their rows could not be told apart. Give each its own -Name.");
        }
    }
}
