using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>A search gains from a good history. The answer would inherit it in any case, so only the new points are judged.</summary>
public class HistoryTests
{
    /// <summary>Too few for a search to solve these problems from nothing.</summary>
    private const int Calls = 16;

    /// <summary>Between them, these reach each of Auto's searches.</summary>
    public static MatrixTheoryData<string, string, string> Settings => new(
        ["real vector", "integer vector", "permutation", "subset"], ["few evaluations", "many evaluations", "seconds", "several goals"],
        ["serial", "asynchronous", "by hand"]);

    [Theory]
    [MemberData(nameof(Settings))]
    public void NewPointsCloseHalfTheGapToAGoodHistory(string kind, string setting, string driver)
    {
        var it = new Case(1, [(Kind.All.Single(known => known.Name == kind), 12)]);
        var features = Feature.OfProblems.Concat(Feature.Budgets).Concat(Feature.Drivers);
        it.Add(features.Where(feature => feature.Name == setting || feature.Name == driver));
        if (it.Rules.MaxSeconds is not null)
        {
            // The count of calls must end the run, however slow the machine is.
            it.Rules = new StopRules { MaxSeconds = 600 };
        }

        var cold = BestNewExcess(it);
        var history = GoodPoints(it);
        it.WriteHistory = journal => journal.Submit(history);

        // By hand, the history counts towards the planned total.
        it.Rules = it.Rules with { MaxEvaluations = it.Rules.MaxEvaluations + (driver == "by hand" ? history.Count : 0) };
        var warm = BestNewExcess(it);

        var known = history.Min(point => Excess(it, point));
        var closed = (cold - warm) / (cold - known);
        Assert.True(known < cold, $"{it} is too easy to show a gain.");
        Assert.True(closed > 0.49, $"{it}: new points come within {warm}, or {cold} without a history that reaches {known}.");
    }

    /// <summary>Random points, and the best that a run of another seed found on its way to the first goal's optimum.</summary>
    private static List<double[]> GoodPoints(Case it)
    {
        var random = Case.RandomFor(it.Seed, "history");
        var costs = it.Problem with { Goals = [it.Problem.Goals[0]], Objective = new NativeObjective(point => Excess(it, [.. point])) };
        var rows = Runner.Rows(new RunRequest(costs, Variant.Named("TGASO"), it.Seed + 1, new StopRules { MaxGenerations = 25 }));
        var found = rows.Select(row => row.Best!.Point).DistinctBy(point => string.Join(' ', point));
        return [.. Enumerable.Range(0, 12).Select(_ => it.Draw(random)), .. found];
    }

    private static double BestNewExcess(Case it) =>
        it.Drive(new CaseRun(it, mostCalls: Calls)).Calls.Take(Calls).Min(point => Excess(it, point));

    private static double Excess(Case it, double[] point) => it.Costs(point)[0] - 1;
}
