using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>What every run must obey. A rule lists what it finds wrong.</summary>
internal static class Rules
{
    public static IReadOnlyList<Func<Case, Outcome, IEnumerable<string>>> All { get; } =
    [
        OnlyAllowedPointsAreRunOrShown, TheAnswerHasItsOwnResult, NothingKnownBeatsTheAnswer, AnInfeasibleRunHasNotConverged,
        NothingKnownIsCloserToFeasible, AutoPaysOnceForAPoint, TheBudgetIsKept, WorkersChangeNoRow, AResumeChangesNoRow,
        TheJournalGivesTheSameAnswer, NoPointIsLeftWhenARunSaysSo, ATargetIsMetWhenARunSaysSo,
    ];

    private static IEnumerable<string> OnlyAllowedPointsAreRunOrShown(Case it, Outcome run) =>
        run.Calls.Concat(run.Rows.Select(row => row.Best).Concat(run.Shown).OfType<ScoredPoint>().Select(shown => shown.Point))
            .Where(point => !it.Allows(point)).Select(point => $"{Text(point)} is forbidden");

    private static IEnumerable<string> TheAnswerHasItsOwnResult(Case it, Outcome run)
    {
        foreach (var (point, result) in run.Shown)
        {
            // An estimate from a model may be further off than a measurement.
            var values = it.Signed(it.Costs(point));
            if (it.FailsAt(point) || values.Zip(result.Values).Any(pair => !(Math.Abs(pair.First - pair.Second) <= 3 * it.Noise)))
            {
                yield return $"{Text(point)} is shown with {Text(result.Values)}, but {(it.FailsAt(point) ? "fails" : Text(values))}";
            }

            if (result.Feasible != it.IsFeasible(point))
            {
                yield return $"{Text(point)} is shown with Feasible = {result.Feasible}";
            }
        }
    }

    /// <summary>The paper's variants keep their published answer: a single measurement, and violations in their own units.</summary>
    private static IEnumerable<string> TheJournalGivesTheSameAnswer(Case it, Outcome run)
    {
        // An interrupted run has no last row.
        if (run.Last.StopReason is null || (!it.IsAuto && (it.Noise > 0 || run.Last.Best is { Feasible: false })))
        {
            return [];
        }

        var (shown, stored) = (AnswerText(run.Last), AnswerText(run.Summarize(it)));
        return shown == stored ? [] : [$"the run says {shown}, and its journal {stored}"];
    }

    private static IEnumerable<string> NoPointIsLeftWhenARunSaysSo(Case it, Outcome run)
    {
        var tried = run.Journal.Select(stored => stored.Point).Concat(run.Calls).Select(Text).ToHashSet();
        var random = Case.RandomFor(it.Seed, "left");
        var draws = run.FirstSheetIsShort || run.Last.StopReason == StopReason.Exhausted ? 50 : 0;
        return Enumerable.Range(0, draws).Select(_ => Text(it.DrawAllowed(random))).Where(tried.Add).Select(point => $"{point} is left");
    }

    private static IEnumerable<string> ATargetIsMetWhenARunSaysSo(Case it, Outcome run) => run.Last.StopReason == StopReason.Target
        && !(run.Last.Best is { Feasible: true } best && it.Problem.Sign * best.Value <= it.Problem.Sign * it.Rules.Target)
        ? [$"{Text(run.Last)} does not meet {it.Rules.Target}"]
        : [];

    private static IEnumerable<string> NothingKnownBeatsTheAnswer(Case it, Outcome run)
    {
        var known = run.Journal.FindAll(stored => !stored.Result.Failed && it.Allows(stored.Point));
        var feasible = known.FindAll(stored => stored.Feasible);
        if (run.Last.Best is not { } best)
        {
            return known.Select(stored => $"there is no answer, though {Text(stored.Point)} succeeded");
        }

        // Under noise only a lead that luck cannot explain counts.
        var costs = it.Costs(best.Point);
        return feasible
            .Where(stored => !best.Feasible || Dominates([.. it.Costs(stored.Point).Select(cost => cost + 4 * it.Noise)], costs))
            .Select(stored => $"{Text(stored)}, result {run.Journal.IndexOf(stored) + 1}, beats {Text(run.Last)}");
    }

    /// <summary>However the constraints are weighed, a point that breaks each of them less is closer.</summary>
    private static IEnumerable<string> NothingKnownIsCloserToFeasible(Case it, Outcome run)
    {
        if (run.Last.Best is not { Feasible: false } best)
        {
            return [];
        }

        var violations = it.Violations(best.Point);
        return run.Journal.Where(stored => !stored.Result.Failed && it.Allows(stored.Point))
            .Where(stored => it.Violations(stored.Point).Zip(violations).All(pair => pair.First <= pair.Second * (1 - 1e-6)))
            .Select(stored => $"{Text(stored)} is closer than {Text(best)}");
    }

    private static IEnumerable<string> AnInfeasibleRunHasNotConverged(Case it, Outcome run) =>
        run.Last is { StopReason: StopReason.Converged, Best.Feasible: false } ? [$"it converged at {Text(run.Last.Best)}"] : [];

    /// <summary>A fit's residuals are not kept, so its model is called again wherever they are needed.</summary>
    private static IEnumerable<string> AutoPaysOnceForAPoint(Case it, Outcome run)
    {
        var paid = run.History.Select(stored => Text(stored.Point)).ToHashSet();
        var isOnce = it is { IsAuto: true, Noise: 0, IsFit: false };
        return isOnce ? run.Calls.Select(Text).Where(point => !paid.Add(point)).Select(point => $"{point} again") : [];
    }

    private static IEnumerable<string> TheBudgetIsKept(Case it, Outcome run)
    {
        var (last, calls) = (run.Last, run.Calls.Count);
        if (last.Evaluations > it.Rules.MaxEvaluations || last.Generation > it.Rules.MaxGenerations
            || (last.StopReason == StopReason.MaxEvaluations && last.Evaluations != it.Rules.MaxEvaluations)
            || (last.StopReason == StopReason.Converged && it.Rules is { Budget.IsLimited: true, UntilConverged: false }))
        {
            yield return $"{it.Rules.Budget} ended with {Text(last)}";
        }

        // A result that the history holds counts when the search asks for it, but is not paid for.
        calls = it.IsFit ? run.Journal.Count - run.History.Count : calls;
        if (calls > last.Evaluations || calls + run.History.Count < last.Evaluations || calls + run.History.Count != run.Journal.Count)
        {
            yield return $"{calls} calls, {last.Evaluations} evaluations, and {run.Journal.Count - run.History.Count} new in the journal";
        }
    }

    private static IEnumerable<string> WorkersChangeNoRow(Case it, Outcome run) =>
        it.IsRepeatable ? Differences(run, new CaseRun(it).InBatches()) : [];

    private static IEnumerable<string> AResumeChangesNoRow(Case it, Outcome run)
    {
        if (!it.IsRepeatable || run.Last.StopReason is null)
        {
            return [];
        }

        // Repeats of one point in a batch would swap their noise, if the later one had ended first.
        var journal = new MemoryJournal(it);
        var broken = new CaseRun(it, journal, mostCalls: 1 + Case.RandomFor(it.Seed, "break").Next(run.Calls.Count));
        var first = it.Noise > 0 ? broken.InBatches() : it.Drive(broken);
        var second = it.Drive(new CaseRun(it, journal));
        var calls = first.Calls.Count + second.Calls.Count;
        return Differences(run, second).Concat(calls == run.Calls.Count || it.IsFit ? [] : [$"{calls} calls in place of {run.Calls.Count}"])
            .Select(difference => $"after a break at call {first.Calls.Count}: {difference}");
    }

    /// <summary>Which trials an interruption cuts off depends on their order, so the last row may differ then.</summary>
    private static IEnumerable<string> Differences(Outcome first, Outcome second)
    {
        var wasInterrupted = first.Last.StopReason is null || second.Last.StopReason is null;
        var count = Math.Min(first.Rows.Count, second.Rows.Count) - (wasInterrupted ? 1 : 0);
        return first.Rows.Select(Text).Zip(second.Rows.Select(Text)).Take(count)
            .Where(pair => pair.First != pair.Second).Select(pair => $"{pair.First} became {pair.Second}");
    }

    private static bool Dominates(double[] first, double[] second) =>
        first.Zip(second).All(pair => pair.First <= pair.Second) && !first.SequenceEqual(second);

    private static string Text(double[] numbers) => $"[{string.Join(' ', numbers.Select(number => number + 0.0))}]";

    private static string Text(ScoredPoint? scored) =>
        scored is null ? "nothing" : $"{Text(scored.Point)} with {Text(scored.Result.Values)}{(scored.Feasible ? "" : ", infeasible")}";

    private static string Text(GenerationReport row) =>
        $"(generation {row.Generation}, {row.Evaluations} evaluations, {row.Failures} failures, {row.StopReason}, {AnswerText(row)}, " +
        $"mean {row.MeanValue}, diversity {row.Diversity}, hypervolume {row.Front?.Hypervolume})";

    private static string AnswerText(GenerationReport row) => $"{Text(row.Best)}, error {row.StandardError}, front of {row.Front?.Size}";
}
