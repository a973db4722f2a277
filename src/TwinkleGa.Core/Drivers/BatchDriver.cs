using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>Evaluates a batch at a time, so that the rows do not depend on the number of workers.</summary>
internal sealed class BatchDriver : Driver
{
    private readonly IEvaluator _evaluator;

    /// <param name="evaluator">Stays the caller's to dispose.</param>
    public BatchDriver(
        RunRequest request, IEvaluator evaluator, CancellationToken cancellation, Action<Driver>? heartbeat = null,
        IJournal? journal = null)
        : base(request, heartbeat, journal, cancellation) =>
        _evaluator = Replay is null ? evaluator : new JournalEvaluator(Replay, request.Problem.ConstraintTolerance, evaluator);

    protected override void RunGeneration()
    {
        do
        {
            Evaluate(Optimizer.Ask());
            if (StopReason is null && !Supervisor.MayContinue())
            {
                Optimizer.Stop(Runs.StopReason.MaxSeconds);
            }
        }
        while (!Optimizer.IsBetweenGenerations && StopReason is null);
    }

    private void Evaluate(ReadOnlySpan<Trial> trials)
    {
        if (Replay is not null && Replay.HasDiverged(trials))
        {
            Replay.CatchUp();
            return;
        }

        Optimizer.Equip(trials);
        _evaluator.Evaluate(trials, Supervisor, Evaluated);
        Optimizer.Tell(trials);
    }
}
