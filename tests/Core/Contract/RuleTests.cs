using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>Each rule can fail: it accepts a real run, and refuses that run once it is falsified.</summary>
public class RuleTests
{
    private static readonly Dictionary<string, (string Feature, Func<Outcome, Outcome> Falsify)> Falsehoods = new()
    {
        ["OnlyAllowedPointsAreRunOrShown"] = ("precondition", run => run with { Calls = [.. run.Calls, [3, 3, 3]] }),
        ["TheAnswerHasItsOwnResult"] = ("maximize", run => Showing(run, run.Last.Best! with { Point = run.Calls[0] })),
        ["NothingKnownBeatsTheAnswer"] = ("constraint", run => Showing(run, run.Journal[0])),
        ["NothingKnownIsCloserToFeasible"] = ("unsatisfiable constraint", run => Showing(run, run.Journal[0])),
        ["AnInfeasibleRunHasNotConverged"] =
            ("unsatisfiable constraint", run => run with { Rows = [run.Last with { StopReason = StopReason.Converged }] }),
        ["AutoPaysOnceForAPoint"] = ("guesses", run => run with { Calls = [.. run.Calls, run.Calls[0]] }),
        ["TheBudgetIsKept"] = ("failures", run => run with { Rows = [run.Last with { Generation = run.Last.Generation + 1 }] }),
        ["WorkersChangeNoRow"] = ("shuffled", run => Showing(run, run.Journal[0])),
        ["TheJournalGivesTheSameAnswer"] = ("noise", run => run with { Rows = [run.Last with { StandardError = 1 }] }),
        ["NoPointIsLeftWhenARunSaysSo"] = ("by hand", run => run with { FirstSheetIsShort = true }),
        ["ATargetIsMetWhenARunSaysSo"] = ("maximize", run => run with { Rows = [run.Last with { StopReason = StopReason.Target }] }),
        ["AResumeChangesNoRow"] = ("noise", run => Showing(run, run.Journal[0])),
    };

    public static TheoryData<string> Names => [.. Rules.All.Select(rule => rule.Method.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void ARuleRefusesAFalsifiedRun(string name)
    {
        var rule = Rules.All.Single(known => known.Method.Name == name);
        var it = new Case(1, [(Kind.All.Single(kind => kind.Name == "real vector"), 3)]) { Rules = new StopRules { MaxGenerations = 8 } };
        it.Add(Feature.OfProblems.Concat(Feature.Drivers).Where(feature => feature.Name == Falsehoods[name].Feature));
        var run = it.Drive(new CaseRun(it));

        Assert.Empty(rule(it, run));
        Assert.NotEmpty(rule(it, Falsehoods[name].Falsify(run)));
    }

    private static Outcome Showing(Outcome run, ScoredPoint answer) =>
        run with { Rows = [.. run.Rows.SkipLast(1), run.Last with { Best = answer }] };
}
