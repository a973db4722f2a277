namespace TwinkleGa.Benchmarks.Goals;

/// <summary>Where a run with several goals and no budget stops, and what it then has.</summary>
internal sealed class GoalsStoppingCommand : ICommand
{
    public string Name => "goals-stopping";

    public void Run(Options options)
    {
        var suite = new GoalsSuite(options);
        Markdown.Table("Several goals without a budget", ["Problem", "Most evaluations", "Mean evaluations", "Hypervolume", "Worst"],
            suite.Tuning.Concat(suite.HeldOut).Select(problem =>
            {
                var runs = Array.ConvertAll(options.Seeds(GoalsSuite.DefaultSeeds), seed => GoalsSuite.Run(problem.Definition, null, seed));
                var scores = Array.ConvertAll(runs, run => suite.Score(problem, run));
                return (string[])
                [
                    problem.Name, $"{runs.Max(run => run.Evaluations):N0}", $"{runs.Average(run => run.Evaluations):N0}",
                    $"{scores.Average():F4}", $"{scores.Min():F4}",
                ];
            }));
    }
}
