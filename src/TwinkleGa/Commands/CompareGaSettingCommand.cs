using TwinkleGa.Arguments;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Tuning;
using TwinkleGa.Rows;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Workers;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsData.Compare, "GaSetting")]
[OutputType(GainRow.TypeName, GainRow.ChangeTypeName)]
public sealed class CompareGaSettingCommand : AnswerCmdlet
{
    private const int NoisyRuns = 10;
    private const int MostRuns = 10_000;

    [Parameter]
    [ValidateNotNull]
    public object? Baseline { get; set; }

    [Parameter]
    public int? Runs { get; set; }

    [Parameter]
    public double ConfidenceLevel { get; set; } = 0.95;

    [Parameter]
    public SwitchParameter PerChange { get; set; }

    [Parameter]
    public double? EvaluationTimeoutSeconds { get; set; }

    [Parameter]
    public long? Seed { get; set; }

    private protected override void Begin()
    {
        Require.Between(nameof(Runs), Runs, 1, MostRuns);
        Require.ConfidenceLevel(ConfidenceLevel);
        Require.Timeout(EvaluationTimeoutSeconds);
        Require.Between(nameof(Seed), Seed, -Seeds.Largest, Seeds.Largest);
        base.Begin();
    }

    private protected override void Take(RowPoint answer)
    {
        var (_, problem, point) = answer.RequireObjective();
        var baseline = Baseline is null ? problem.Space.Baseline?.Point : PointReader.Read(problem.Space, Baseline, "-Baseline");
        var comparison = new SettingComparison(problem, point, baseline, PerChange, Runs ?? (problem.Noisy ? NoisyRuns : 1), Cancellation);

        var options = new CallOptions { TimeoutSeconds = EvaluationTimeoutSeconds };
        var workers = new WorkerPoolFactory(this, throttleLimit: null, sessions: null, options);
        using var evaluator = workers.CreateEvaluator(problem, Cancellation);
        var progress = new ProgressBar(this, $"Comparing settings of {problem.Name}");
        using var supervisor = new Supervisor(null, () => progress.Update($"Measuring in pairs", comparison.ShareDone), Cancellation);
        var results = comparison.Run(evaluator, supervisor, new RandomSource(Seed ?? Seeds.Draw()));
        progress.Complete();

        foreach (var warning in comparison.Warnings(results))
        {
            WriteWarning(warning);
        }

        WriteObject(GainRow.List(problem, results, ConfidenceLevel), enumerateCollection: true);
    }
}
