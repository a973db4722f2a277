using TwinkleGa.Arguments;
using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;
using TwinkleGa.Journals;
using TwinkleGa.Packing;

namespace TwinkleGa.ByHand;

/// <summary>Asks for new trials. It rebuilds the search from a journal, which is all the state that trials by hand have.</summary>
/// <param name="Seed">Null for the journal's.</param>
/// <param name="PlannedTotal">Null for the journal's.</param>
internal sealed record TrialRequest(ProblemDefinition Problem, long? Seed = null, long? PlannedTotal = null)
{
    public RunRequest ToRun(JournalHistory history) => new(Problem, Variant.Default, Seed ?? history.Search?.Seed ?? Seeds.Draw(),
        new StopRules { MaxEvaluations = PlannedTotal ?? history.PlannedTotal });

    /// <summary>Stores the trials as open, and returns once the journal is free, since the next command may need it.</summary>
    public List<OpenTrial> Open(string path, int count, Action<string> warn, CancellationToken cancellation)
    {
        using var turn = JournalLock.WaitFor(path, warn, cancellation);
        var history = JournalHistory.Read(turn, Problem, cancellation);
        var run = ToRun(history);
        var planned = run.Rules.MaxEvaluations;
        var wanted = (int)Math.Clamp(planned - history.Evaluations.Count - history.OpenTrials.Count() ?? count, 0, count);
        var trials = wanted > 0 ? Propose(run, history, wanted, cancellation) : [];
        history.Store(turn, run, writer =>
        {
            if (planned is { } total && total != history.PlannedTotal)
            {
                writer.Append(new JournalPlan(total).ToJson());
            }

            trials.ForEach(trial => writer.AppendOpenTrial(trial.Number, trial.Point));
        });

        if (trials.Count < count)
        {
            var reason = trials.Count < wanted
                ? "The search found no other allowed point to try."
                : Invariant.Text($"The planned total of {planned} is reached; give a larger -MaxEvaluations to go on.");
            warn(Invariant.Text($"New trials: {trials.Count} of {count}. {reason} -Pending lists the open ones."));
        }

        return trials;
    }

    private static List<OpenTrial> Propose(RunRequest run, JournalHistory history, int count, CancellationToken cancellation)
    {
        using var driver = new ManualDriver(run, cancellation);
        foreach (var record in history.Records)
        {
            cancellation.ThrowIfCancellationRequested();
            if (record is OpenTrial trial)
            {
                driver.Requested(trial.Number, trial.Point);
            }
            else if (record is EvaluationRecord evaluation)
            {
                driver.Told(evaluation.Number, new ScoredPoint(evaluation.Point, evaluation.Result));
            }
        }

        List<OpenTrial> trials = [];
        for (var number = history.LargestNumber + 1; trials.Count < count && driver.Next() is { } point; number++)
        {
            trials.Add(new OpenTrial(number, point));
        }

        return trials;
    }
}
