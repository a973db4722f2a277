namespace TwinkleGa.Benchmarks.Goals;

/// <summary>Auto beside pagmo's NSGA-II and MOEA/D, at three budgets.</summary>
internal sealed class GoalsCommand : ICommand
{
    private static readonly int[] Budgets = [500, 5000, 25_000];

    public string Name => "goals";

    public void Run(Options options)
    {
        var suite = new GoalsSuite(options);
        Compare(suite, "Tuning problems", suite.Tuning);
        Compare(suite, "Held-out problems", suite.HeldOut);
    }

    private static void Compare(GoalsSuite suite, string title, List<GoalsProblem> problems)
    {
        foreach (var budget in problems.Count == 0 ? [] : Budgets)
        {
            var rows = problems.ConvertAll(problem => new Scores(problem.Name,
                suite.ScoreAuto(problem, budget), suite.ScoreAuto(problem, budget / 5),
                suite.ScorePeer("nsga2", problem, budget), suite.ScorePeer("moead", problem, budget)));
            var mean = new Scores("Mean", rows.Average(row => row.Auto), rows.Average(row => row.AutoWithAFifth),
                rows.Average(row => row.Nsga2), rows.Average(row => row.Moead));
            Markdown.Table($"{title}: hypervolume after {budget:N0} evaluations",
                ["Problem", "Auto", "Auto with a fifth", "NSGA-II", "MOEA/D"], rows.Append(mean).Select(row => row.ToCells()));

            var ahead = rows.Count(row => row.Auto > row.BestPeer);
            var aheadWithAFifth = rows.Count(row => row.AutoWithAFifth > row.BestPeer);
            Markdown.Target("ahead of the better peer on every problem", $"{ahead} of {rows.Count}", ahead == rows.Count);
            Markdown.Target("ahead with a fifth of the evaluations", $"{aheadWithAFifth} of {rows.Count}", aheadWithAFifth == rows.Count);
        }
    }

    private sealed record Scores(string Problem, double Auto, double AutoWithAFifth, double Nsga2, double Moead)
    {
        public double BestPeer => Math.Max(Nsga2, Moead);

        public string[] ToCells() => [Problem, $"{Auto:F4}", $"{AutoWithAFifth:F4}", $"{Nsga2:F4}", $"{Moead:F4}"];
    }
}
