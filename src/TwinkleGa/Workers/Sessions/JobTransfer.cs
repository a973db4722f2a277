using System.Buffers;
using System.Text;
using System.Text.Json;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Workers;
using TwinkleGa.Packing;

namespace TwinkleGa.Workers.Sessions;

/// <summary>A job's way to a session and back: sent, received, answered, settled.</summary>
internal static class JobTransfer
{
    public static JobJson Send(WorkerJob job) => job switch
    {
        RunJob { Request: var run } => new(job.Index, Variant: VariantJson.Of(run.Variant), Seed: run.Seed, Rules: run.Rules),
        TrialJob { Trial: var trial } => new(job.Index, trial.Point.ToArray(), trial.Residuals is not null, Pruner: trial.Pruner),
        _ => throw new ArgumentOutOfRangeException(nameof(job)),
    };

    public static WorkerJob Receive(JobJson job, ProblemDefinition problem)
    {
        if (job.Point is null)
        {
            return new RunJob(job.Index, new RunRequest(problem, job.Variant!.ToVariant(), job.Seed, job.Rules!));
        }

        var trial = Trial.At(job.Point);
        trial.Residuals = job.WantsResiduals ? new double[problem.Objective.ResidualCount] : null;
        trial.Pruner = job.Pruner;
        return new TrialJob(job.Index, trial);
    }

    public static ResultJson Answer(WorkerJob job, ProblemDefinition problem)
    {
        if (job.Error is not null)
        {
            return new(job.Index, Fault: FaultJson.Of(job.Error));
        }

        if (job is TrialJob { Trial: var trial })
        {
            return new(job.Index, ToJson(trial), trial.Residuals);
        }

        var report = ((RunJob)job).Report!;
        var best = Trial.At(report.Best!.Point);
        best.Complete(report.Best.Result, problem.ConstraintTolerance);
        var front = report.Front is { } whole ? whole with { Members = [], Recommended = null } : null;
        return new(job.Index, ToJson(best), Report: report with { Front = front });
    }

    public static void Settle(WorkerJob job, ResultJson result, ProblemDefinition problem, string session)
    {
        if (result.Fault is not null)
        {
            job.Error = result.Fault.ToFault(session);
            return;
        }

        var evaluation = EvaluationParser.Read(Encoding.UTF8.GetBytes(result.Evaluation!), problem.Space.Width)!.Value;
        if (job is TrialJob { Trial: var trial })
        {
            result.Residuals?.CopyTo(trial.Residuals!, 0);
            trial.Seconds = evaluation.Seconds;
            trial.Complete(evaluation.Result, problem.ConstraintTolerance);
            return;
        }

        var run = (RunJob)job;
        run.Report = result.Report! with { Request = run.Request, Best = new(evaluation.Point, evaluation.Result) };
    }

    private static string ToJson(Trial trial)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        EvaluationJson.Write(json, 0, trial);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
