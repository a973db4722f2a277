using System.Runtime.ExceptionServices;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Workers;

/// <summary>One piece of work for a pool. It belongs to its worker until the pool hands it back.</summary>
/// <param name="index">Its position in the queue; the lowest starts first.</param>
internal abstract class WorkerJob(int index)
{
    public int Index => index;

    /// <summary>Why the job has no result.</summary>
    public Exception? Error { get; set; }

    public abstract void Perform(SerialEvaluator evaluator, CancellationToken cancellation);

    public void ThrowIfFailed()
    {
        if (Error is not null)
        {
            ExceptionDispatchInfo.Throw(Error);
        }
    }
}

internal sealed class TrialJob(int index, Trial trial) : WorkerJob(index)
{
    public Trial Trial => trial;

    public override void Perform(SerialEvaluator evaluator, CancellationToken cancellation) => evaluator.Score(trial);
}

internal sealed class RunJob(int index, RunRequest request) : WorkerJob(index)
{
    public RunRequest Request => request;

    public GenerationReport? Report { get; set; }

    public override void Perform(SerialEvaluator evaluator, CancellationToken cancellation)
    {
        using var driver = new BatchDriver(request, evaluator, cancellation);
        Report = driver.Finish();
    }
}
