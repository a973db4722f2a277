using TwinkleGa.Core.Search.Pareto;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>Scores the search for several goals without each of its descents and operators in turn.</summary>
internal sealed class GoalsAblationCommand : ICommand
{
    private const int Budget = 3000;

    public string Name => "goals-ablation";

    public void Run(Options options)
    {
        var suite = new GoalsSuite(options);
        if (suite.Tuning.Count == 0)
        {
            return;
        }

        var sources = Enum.GetValues<Source>();
        var operators = Enum.GetValues<VariationOperator>();
        var whole = Scores(sources, operators);
        Markdown.Table($"Several goals: the change in hypervolume on the tuning problems without each part, at {Budget:N0} evaluations",
            ["Without", "Mean", "Largest loss"],
            [
                .. sources.Except([Source.Evolution]).Select(source => Row(source, Scores([.. sources.Except([source])], operators))),
                .. operators.Select(kind => Row(kind, Scores(sources, [.. operators.Except([kind])]))),
            ]);

        double[] Scores(Source[] keptSources, VariationOperator[] keptOperators)
        {
            var variant = GivenSearch.AsAuto(setup => new ParetoSearch(setup, keptSources, keptOperators));
            return [.. suite.Tuning.Select(problem => suite.ScoreAuto(problem, Budget, variant))];
        }

        string[] Row(Enum part, double[] scores)
        {
            var changes = scores.Zip(whole, (without, with) => without - with).ToList();
            var loser = suite.Tuning[changes.IndexOf(changes.Min())];
            return [$"{part}", $"{changes.Average():+0.000;-0.000}", $"{changes.Min():F3} on {loser.Name}"];
        }
    }
}
