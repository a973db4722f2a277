using TwinkleGa.Core.Search.Pareto;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>Scores the search for several goals without each of its parts in turn.</summary>
internal sealed class GoalsAblationCommand : ICommand
{
    private static readonly int[] Budgets = [500, 3000];

    public string Name => "goals-ablation";

    public void Run(Options options)
    {
        var suite = new GoalsSuite(options);

        // The models would hide the other parts at the smaller budget, and take most of the time.
        Markdown.Table("Several goals, without the models and one more part: mean hypervolume on the tuning problems",
            ["Without", .. Budgets.Select(budget => $"{budget:N0} evaluations")],
            Enum.GetValues<ParetoParts>().Where(part => part != ParetoParts.Models)
                .Select(part => (string[])[$"{part}", .. Budgets.Select(budget => $"{Score(part | ParetoParts.Models, budget):F3}")]));

        double Score(ParetoParts without, int budget) => suite.Tuning.Average(problem => suite.ScoreAuto(problem, budget, without));
    }
}
