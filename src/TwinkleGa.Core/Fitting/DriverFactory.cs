using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Fitting;

/// <summary>
/// Starts a run whose answer is wanted, with a <see cref="PilotFit"/> where one helps. A study starts its own drivers, since it
/// compares variants by their evaluations and a pilot's are not counted. Trials by hand never call the objective.
/// </summary>
/// <param name="IsTimed">Whether evaluations have a timeout. A pilot runs on this thread, where none could end it.</param>
internal sealed record DriverFactory(bool IsAsynchronous, bool IsTimed, Action<Driver>? Heartbeat = null, IJournal? Journal = null)
{
    public Driver Start(RunRequest request, IEvaluator evaluator, CancellationToken cancellation)
    {
        var prepared = IsTimed ? request : PilotFit.Prepare(request, cancellation);
        return IsAsynchronous && evaluator is IAsynchronousEvaluator workers
            ? new AsynchronousDriver(prepared, workers, cancellation, Heartbeat, Journal)
            : new BatchDriver(prepared, evaluator, cancellation, Heartbeat, Journal);
    }
}
