using System.Buffers;
using System.Text;
using System.Text.Json;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Workers;
using TwinkleGa.Packing;

namespace TwinkleGa.Workers.Sessions;

/// <summary>A job's way to the far side and back: sent, received, answered, settled.</summary>
internal static class JobTransfer
{
    public static JobJson Send(WorkerJob job) => job is RunJob { Request: var run }
        ? new(job.Index, Variant: VariantJson.Of(run.Variant), Seed: run.Seed, Rules: run.Rules)
        : new(job.Index, ((TrialJob)job).Trial.Point.ToArray(), WantsResiduals: ((TrialJob)job).Trial.Residuals is not null);

    public static WorkerJob Receive(JobJson job, ProblemDefinition problem)
    {
        if (job.Point is null)
        {
            return new RunJob(job.Index, new RunRequest(problem, job.Variant!.ToVariant(), job.Seed, job.Rules!));
        }

        var trial = TrialAt(job.Point);
        trial.Residuals = job.WantsResiduals ? new double[problem.Objective.ResidualCount] : null;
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
        var best = TrialAt(report.Best!.Point);
        new StoredResult(report.Best.Value, report.Best.Comparisons, report.Best.Measurements, null).Answer(best, problem.ConstraintTolerance);
        return new(job.Index, ToJson(best),
            Report: new(report.Generation, report.Evaluations, report.Failures, report.ElapsedSeconds, report.StopReason, report.MeanValue, report.Diversity));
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
            evaluation.Result.Answer(trial, problem.ConstraintTolerance);
            return;
        }

        var (run, report, best) = ((RunJob)job, result.Report!, evaluation.Result);
        run.Report = new GenerationReport(run.Request, report.Generation, report.Evaluations, report.Failures, report.ElapsedSeconds, report.StopReason)
        {
            Best = new ScoredPoint(evaluation.Point, best.Value, evaluation.Feasible, evaluation.Violation, best.Comparisons, best.Measurements),
            MeanValue = report.MeanValue,
            Diversity = report.Diversity,
        };
    }

    private static Trial TrialAt(double[] point)
    {
        var trial = new Trial(point.Length);
        trial.Reset(point, 0);
        return trial;
    }

    private static string ToJson(Trial trial)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        EvaluationJson.Write(json, 0, trial);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
