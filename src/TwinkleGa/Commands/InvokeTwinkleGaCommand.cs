using TwinkleGa.Arguments;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Fitting;
using TwinkleGa.Core.Runs;
using TwinkleGa.Journals;
using TwinkleGa.Objectives;
using TwinkleGa.Rows;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Workers;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "TwinkleGa", DefaultParameterSetName = RunSet)]
[OutputType(GenerationRow.TypeName, FrontPointRow.TypeName)]
public sealed class InvokeTwinkleGaCommand : SearchCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ArgumentCompleter(typeof(NameCompleter))]
    public object Problem { get; set; } = null!;

    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    public object Variant { get; set; } = TwinkleGa.Variant.Default;

    [Parameter]
    public object[]? InitialGuess { get; set; }

    [Parameter]
    public SwitchParameter Final { get; set; }

    [Parameter]
    public SwitchParameter IncludePopulation { get; set; }

    [Parameter]
    public double? EvaluationTimeoutSeconds { get; set; }

    [Parameter]
    public SwitchParameter ContinueOnError { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Journal { get; set; }

    [Parameter]
    public SwitchParameter Asynchronous { get; set; }

    [Parameter]
    public SwitchParameter UntilConverged { get; set; }

    [Parameter]
    public int? MaxFrontSize { get; set; }

    [Parameter]
    public SwitchParameter RetryFailed { get; set; }

    [Parameter]
    public int? MaxConsecutiveFailures { get; set; }

    private bool IsVerbose => new NoticeWriter(this).IsVerbose;

    private protected override void Process()
    {
        var problem = Named.Problem(Problem);
        SubmittedValue.Refuse(problem);
        CheckFrontSettings(problem);
        CheckFailureSettings();
        var workerPools = ReadWorkerPoolFactory(ReadOptions());
        var journalPath = Journal is null ? null : ResolveFilePath(Journal, nameof(Journal));
        using var journal = journalPath is null ? null : new Journal(journalPath, problem, WriteWarning, Cancellation);
        journal?.ForgetErrors(all: RetryFailed);
        var request = ReadRequest(problem, journal?.Seed);
        using var evaluator = workerPools.CreateEvaluator(problem, Cancellation);
        var display = new RunDisplay(this, request, Asynchronous ? null : evaluator as IAsynchronousEvaluator);
        var drivers = new DriverFactory(Asynchronous, IsTimed: EvaluationTimeoutSeconds is not null, display.ShowProgress, journal);
        using var driver = drivers.Start(request, evaluator, Cancellation);
        var outages = new OutageWatch(this, problem, MaxConsecutiveFailures, journal?.Stored);
        outages.WarnOfJournal();
        driver.Evaluated += IsVerbose ? new EvaluationLog(this, driver).Note : null;
        driver.Evaluated += MaxConsecutiveFailures is null ? null : outages.Note;
        try
        {
            WriteRows(driver, display, outages);
            journal?.Complete();
        }
        catch (FaultException fault) when (journal is not null && FailedEveryTime(fault, driver))
        {
            throw Fault.Of(fault.Kind, fault.Id,
                $"{fault.Message.TrimEnd('.')}. A journal replays its failures too, so once the cause is put right, " +
                $"{(driver.Optimizer.Failures.Errors > 0 ? "add -RetryFailed or " : "")}delete '{Journal}'.");
        }
        catch (Exception error) when (IsInterruption(error))
        {
            // The rows may have gone to a variable that is now never set.
            driver.Interrupt();
            display.ShowInterruption(driver.Optimizer);
            throw;
        }
    }

    private static bool FailedEveryTime(FaultException fault, Driver driver) =>
        fault.Id == FailureCount.NothingSucceededId && driver.Optimizer.Failures.Count > 0;

    /// <summary>False where a later command, such as Select-Object -First, has all the rows that it wanted.</summary>
    private bool IsInterruption(Exception error) =>
        error is not PipelineStoppedException || Stopping || RunningPipeline.Current is { IsStopping: true };

    private void CheckFrontSettings(ProblemDefinition problem)
    {
        Require.AtLeast(nameof(MaxFrontSize), MaxFrontSize, 1);
        if (MaxFrontSize is not null && !problem.HasSeveralGoals)
        {
            throw Fault.Argument("SettingIgnored", $"-MaxFrontSize has no meaning for {problem.Name}, which has one goal. Leave it out.");
        }

        if (Final && IncludePopulation && problem.HasSeveralGoals)
        {
            throw Fault.Argument("SettingIgnored",
                $"-IncludePopulation has no place in the rows of a front, which -Final writes for several goals. Leave one of them out.");
        }
    }

    private void CheckFailureSettings()
    {
        Require.AtLeast(nameof(MaxConsecutiveFailures), MaxConsecutiveFailures, 1);
        if (RetryFailed && Journal is null)
        {
            throw Fault.Argument("SettingIgnored", $"-RetryFailed tries the errors of a journal again. Give -Journal, or leave it out.");
        }

        if (MaxConsecutiveFailures is not null && !ContinueOnError && EvaluationTimeoutSeconds is null)
        {
            throw Fault.Argument("SettingIgnored",
                $"-MaxConsecutiveFailures is {MaxConsecutiveFailures}, but the first error ends this run. Add -ContinueOnError.");
        }
    }

    private CallOptions ReadOptions()
    {
        Require.Timeout(EvaluationTimeoutSeconds);
        var isClocked = Journal is not null || IsVerbose;
        return new() { TimeoutSeconds = EvaluationTimeoutSeconds, ContinueOnError = ContinueOnError, IsClocked = isClocked };
    }

    private RunRequest ReadRequest(ProblemDefinition problem, long? storedSeed)
    {
        var variant = ReadVariants([Variant])[0];
        var seed = Seed is null && storedSeed is { } stored ? stored : ReadSeed();
        return new RunRequest(problem, variant, seed, ReadRules() with { UntilConverged = UntilConverged })
        {
            Guesses = ReadGuesses(problem.Space),
        };
    }

    private double[][] ReadGuesses(SearchSpace space)
    {
        // An empty cell can stand for an empty subset or an empty text, but never for a number.
        var hasNumbers = space.Variables.Any(variable => variable.Domain.Ranges.Length > 0);
        return [.. (InitialGuess ?? []).Where(guess => !IsFiller(guess)).Select(guess => PointReader.Read(space, guess, "-InitialGuess"))];

        bool IsFiller(object guess) =>
            Values.Unwrap(guess) is PSObject row && RowReader.IsBlankRow(row) && (hasNumbers || row.Properties["Feasible"] is not null);
    }

    private void WriteRows(Driver driver, RunDisplay display, OutageWatch outages)
    {
        do
        {
            driver.Advance();
            if (driver.StopReason is not null)
            {
                display.ShowEnd(driver.Optimizer);
                outages.WarnOfEnd(driver.Optimizer);
            }

            if (!Final || driver.StopReason is not null)
            {
                var rows = FrontPointRow.OrGeneration(driver.Report(IncludePopulation), Final, MaxFrontSize ?? Front.DefaultPoints);
                WriteObject(rows, enumerateCollection: true);
                ReadCache.InvalidateAll();
            }
        }
        while (driver.StopReason is null);
    }
}
