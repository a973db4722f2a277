using System.Management.Automation.Runspaces;
using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Workers;
using TwinkleGa.Workers.Sessions;

namespace TwinkleGa.Commands;

/// <summary>The settings and limits that a single run and a study share.</summary>
public abstract class SearchCmdlet : GaCmdlet
{
    private protected const string RunSet = "Run";

    private const int MostWorkers = 1024;

    private LiveSessions? _liveSessions;

    private protected SearchCmdlet()
    {
    }

    [Parameter(ParameterSetName = RunSet)]
    public long? Seed { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public int? PopulationSize { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public double? ParentFraction { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public double? MutationRate { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public double? PenaltyFactor { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public long? MaxGenerations { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public long? MaxEvaluations { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public double? MaxSeconds { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public double? Target { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public long? StallGenerations { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    public int? ThrottleLimit { get; set; }

    [Parameter(ParameterSetName = RunSet)]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    private protected long ReadSeed()
    {
        Require.Between(nameof(Seed), Seed, -Seeds.Largest, Seeds.Largest);
        return Seed ?? Seeds.Draw();
    }

    private protected StopRules ReadRules()
    {
        Require.AtLeast(nameof(MaxGenerations), MaxGenerations, 1);
        Require.AtLeast(nameof(MaxEvaluations), MaxEvaluations, 1);
        Require.Positive(nameof(MaxSeconds), MaxSeconds);
        Require.Finite(nameof(Target), Target);
        Require.AtLeast(nameof(StallGenerations), StallGenerations, 1);
        return new StopRules
        {
            MaxGenerations = MaxGenerations,
            MaxEvaluations = MaxEvaluations,
            MaxSeconds = MaxSeconds,
            Target = Target,
            StallGenerations = StallGenerations,
        };
    }

    private protected Variant[] ReadVariants(IEnumerable<object> arguments) =>
        new VariantSettings(PopulationSize, ParentFraction, MutationRate, PenaltyFactor).ApplyTo([.. arguments.Select(Named.Variant)]);

    private protected IStudyRunner CreateStudyRunner(ProblemDefinition problem) =>
        ReadWorkerPoolFactory(CallOptions.None).CreateStudyRunner(problem);

    private protected WorkerPoolFactory ReadWorkerPoolFactory(CallOptions options)
    {
        Require.Between(nameof(ThrottleLimit), ThrottleLimit, 1, MostWorkers);
        return new WorkerPoolFactory(this, ThrottleLimit, Session is null ? null : _liveSessions ??= new(Session), options);
    }
}
