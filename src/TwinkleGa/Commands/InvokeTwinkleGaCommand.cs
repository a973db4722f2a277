using TwinkleGa.Arguments;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;
using TwinkleGa.Journals;
using TwinkleGa.Rows;
using TwinkleGa.Scripts.Running;
using TwinkleGa.Workers;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "TwinkleGa", DefaultParameterSetName = RunSet)]
[OutputType(GenerationRow.TypeName)]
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

    private protected override void Process()
    {
        Require.That(nameof(EvaluationTimeoutSeconds), EvaluationTimeoutSeconds, EvaluationTimeoutSeconds is > 0 and <= Supervisor.LongestTimerSeconds, "above 0 and at most 4000000");
        var problem = Named.Problem(Problem);
        var workerPools = ReadWorkerPoolFactory(new EvaluationPolicy { TimeoutSeconds = EvaluationTimeoutSeconds, ContinueOnError = ContinueOnError, IsClocked = Journal is not null });
        using var journal = Journal is null ? null : new Journal(ResolveFilePath(Journal, nameof(Journal)), problem, Cancellation);
        var request = new RunRequest(problem, ReadVariants([Variant])[0], Seed is null && journal?.Seed is { } stored ? stored : ReadSeed(), ReadRules())
        {
            Guesses = [.. (InitialGuess ?? []).Select(guess => PointReader.Read(problem.Space, guess, "-InitialGuess"))],
        };
        var display = new RunDisplay(this, request);
        var workers = workerPools.CreateEvaluator(problem, Cancellation);
        using var evaluator = journal?.Around(workers) ?? workers;
        using var run = new Run(request, evaluator, Cancellation, display.ShowProgress);
        journal?.Begin(run);
        try
        {
            WriteRows(run, display, journal);
        }
        catch (FaultException fault) when (fault.Id == Run.NothingSucceededId && journal is not null && run.Failures > 0)
        {
            throw Fault.Of(fault.Kind, fault.Id, $"{fault.Message.TrimEnd('.')}. A journal replays its failures too, so delete '{Journal}' once the cause is put right.");
        }
        catch (Exception error) when (error is not PipelineStoppedException || Stopping || RunningPipeline.Current is { IsStopping: true })
        {
            // The rows may have gone to a variable that is now never set. Select-Object -First has the row that it wanted.
            run.Inherit(journal?.Bests ?? []);
            display.ShowInterruption(run);
            throw;
        }
    }

    private void WriteRows(Run run, RunDisplay display, Journal? journal)
    {
        while (run.StopReason is null)
        {
            run.Advance();
            if (run.StopReason is not null)
            {
                run.Inherit(journal?.Bests ?? []);
                display.ShowEnd(run);
            }

            if (!Final || run.StopReason is not null)
            {
                WriteObject(GenerationRow.From(run.Report(IncludePopulation)));
            }
        }
    }
}
