using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;
using TwinkleGa.Rows;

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

    private protected override void Process()
    {
        var problem = Named.Problem(Problem);
        var request = new RunRequest(problem, ReadVariants([Variant])[0], ReadSeed(), ReadRules())
        {
            Guesses = [.. (InitialGuess ?? []).Select(guess => PointReader.Read(problem.Space, guess, "-InitialGuess"))],
        };
        var progress = new ProgressBar(this, $"{request.Variant} on {problem.Name}");
        using var evaluator = new SerialEvaluator(problem, Cancellation);
        using var run = new Run(request, evaluator, Cancellation, running =>
            progress.Update($"{running.EvaluationsFinished} evaluations{(running.Best is null ? "" : ", best ")}{running.Best?.Value:G8}", running.ShareDone));
        while (run.StopReason is null)
        {
            run.Advance();
            if (run.StopReason is not null)
            {
                progress.Complete();
                WarnIfInfeasible(problem, run.Best!);
            }

            if (!Final || run.StopReason is not null)
            {
                WriteObject(GenerationRow.From(run.Report(IncludePopulation)));
            }
        }
    }

    private void WarnIfInfeasible(ProblemDefinition problem, Trial best)
    {
        if (ConstraintResult.ListAll(problem, best.Comparisons.ToArray()).Where(result => !result.Met).MaxBy(result => result.Violation) is { } worst)
        {
            WriteWarning(FormattableString.Invariant(
                $"No point of {problem.Name} met every constraint. The closest breaks '{worst.Text}' by {worst.Violation:G6}. Check the constraint and the ranges, or allow more evaluations."));
        }
    }
}
