using System.Runtime.InteropServices;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Drivers;

/// <summary>Evaluates a batch at a time, so that the rows do not depend on the number of workers.</summary>
/// <param name="evaluator">Stays the caller's to dispose.</param>
internal sealed class BatchDriver(
    RunRequest request, IEvaluator evaluator, CancellationToken cancellation, Action<Driver>? heartbeat = null, IJournal? journal = null)
    : Driver(request, heartbeat, journal, cancellation)
{
    private readonly List<Trial> _unanswered = [];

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
        evaluator.Evaluate(Replay is null ? trials : Unanswered(trials, Replay), Supervisor, Replay is null ? Evaluated : Record);
        Optimizer.Tell(trials);
    }

    private Span<Trial> Unanswered(ReadOnlySpan<Trial> trials, Replay replay)
    {
        _unanswered.Clear();
        _unanswered.AddRange(trials);
        _unanswered.RemoveAll(replay.TryAnswer);
        return CollectionsMarshal.AsSpan(_unanswered);
    }
}
