namespace TwinkleGa.Benchmarks.Scoring;

internal static class ScoreTables
{
    /// <summary>Each cell is the share of the targets, and in brackets the evaluations for each run that reached them all.</summary>
    public static void ByProblem(string title, IReadOnlyList<(string Heading, Scorecard Card)> columns) => Markdown.Table(
        $"{title}: % of targets (evaluations per full success)",
        ["Problem", .. columns.Select(column => column.Heading)],
        columns[0].Card.Runs.Select(run => run.Problem.Name).Distinct()
            .Select(name => (string[])[name, .. columns.Select(column => Cell(column.Card.Where(problem => problem.Name == name)))])
            .Append(["All", .. columns.Select(column => Percent(column.Card.Score))]));

    /// <summary>The score at each tenfold budget, and on each named part of the set.</summary>
    public static void Summary(
        string title, IReadOnlyList<Scorecard> cards, IEnumerable<(string Heading, Func<Problems.TestProblem, bool> Keep)> parts)
    {
        var powersOfTen = Enumerable.Range(1, 9).Select(power => (int)Math.Pow(10, power));
        int[] budgets = [.. powersOfTen.TakeWhile(budget => budget < cards[0].Budget), cards[0].Budget];
        var present = parts.Where(part => cards[0].Where(part.Keep).Runs.Count > 0).ToList();
        Markdown.Table($"{title}: % of targets",
            ["Solver", .. budgets.Select(budget => $"in {budget:N0}n"), .. present.Select(part => part.Heading), "Runs", "CPU s"],
            cards.Select(card => (string[])
            [
                card.Solver.Name,
                .. budgets.Select(budget => Percent((card with { Budget = budget }).Score)),
                .. present.Select(part => Percent(card.Where(part.Keep).Score)),
                $"{card.Runs.Count}",
                card.Solver is Peers.ScipySolver ? "" : $"{card.CpuSeconds:F1}",
            ]));

        if (cards[0].Solver is VariantSolver
            && cards.Where(card => card.Solver is not VariantSolver).MaxBy(card => card.Score) is { } peer)
        {
            Markdown.Target($"{cards[0].Solver.Name} is ahead of every peer",
                $"{Percent(cards[0].Score)} against {Percent(peer.Score)} for {peer.Solver.Name}", cards[0].Score > peer.Score);
        }
    }

    private static string Cell(Scorecard card) =>
        card.EvaluationsPerSuccess() is var evaluations && double.IsFinite(evaluations)
            ? $"{100 * card.Score:F0} ({evaluations:N0})"
            : $"{100 * card.Score:F0}";

    private static string Percent(double share) => $"{100 * share:F1}";
}
