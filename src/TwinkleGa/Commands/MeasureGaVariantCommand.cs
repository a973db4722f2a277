using TwinkleGa.Arguments;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "GaVariant", DefaultParameterSetName = RunSet)]
[OutputType(typeof(VariantSummary))]
public sealed class MeasureGaVariantCommand : SearchCmdlet
{
    private const int MostRuns = 1_000_000;

    private readonly List<ProblemDefinition> _problems = [];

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

    private protected override void Process() => _problems.AddRange(Problem.Select(Named.Problem));

    private protected override void End()
    {
        Require.Between(nameof(Runs), Runs, 1, MostRuns);
        Require.NotNegative(nameof(Tolerance), Tolerance);
        var study = new Study(ReadVariants(Variant), Runs, ReadSeed(), ReadRules(), Tolerance);
        RefuseNamesakes("problems", _problems.Select(problem => problem.Name));
        RefuseNamesakes("variants", study.Variants.Select(variant => variant.Name));
        var plans = _problems.ConvertAll(study.Plan);
        var (progress, total, before) = (new ProgressBar(this, "Measuring variants"), plans.Sum(plan => plan.Count), 0);
        foreach (var plan in plans)
        {
            var reports = CreateStudyRunner(plan[0].Problem).RunAll(
                plan, finished => progress.Update($"{plan[0].Problem.Name}: {before + finished} of {total} runs", (double)(before + finished) / total), Cancellation);
            foreach (var runs in reports.Select(RunOutcome.From).Chunk(Runs))
            {
                WriteObject(new VariantSummary(runs));
            }

            before += plan.Count;
        }

        progress.Complete();
    }

    private static void RefuseNamesakes(string kind, IEnumerable<string> names)
    {
        if (names.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw Fault.Argument("DuplicateName", $"Two {kind} are named '{twice.Key}', so their rows could not be told apart. Give each its own -Name.");
        }
    }
}
