using TwinkleGa.Core.Search.Pareto;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>Scores the search for several goals without each of its parts in turn.</summary>
internal sealed class GoalsAblationCommand : ICommand
{
    private const int SmallBudget = 100;
    private const int LargeBudget = 3000;

    public string Name => "goals-ablation";

    public void Run(Options options)
    {
        var suite = new GoalsSuite(options);
        if (suite.Tuning.Count == 0)
        {
            return;
        }

        var whole = new[] { SmallBudget, LargeBudget }.ToDictionary(budget => budget, budget => Scores(budget, ParetoParts.None));
        Markdown.Table("Several goals: the change in hypervolume on the tuning problems without each part",
            ["Without", "Evaluations", "Mean", "Largest loss"],
            Enum.GetValues<ParetoParts>().Where(part => part != ParetoParts.None).Select(Row));

        double[] Scores(int budget, ParetoParts without) => [.. suite.Tuning.Select(problem => suite.ScoreAuto(problem, budget, without))];

        string[] Row(ParetoParts part)
        {
            var budget = part == ParetoParts.Models ? SmallBudget : LargeBudget;
            var changes = Scores(budget, part).Zip(whole[budget], (without, with) => without - with).ToList();
            var loser = suite.Tuning[changes.IndexOf(changes.Min())];
            return [$"{part}", $"{budget:N0}", $"{changes.Average():+0.000;-0.000}", $"{changes.Min():F3} on {loser.Name}"];
        }
    }
}
