using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Checks the stated optima: each is reached at its stated point, and searches that never stop early find nothing lower.</summary>
internal sealed class OptimaCommand : ICommand
{
    public string Name => "optima";

    public void Run(Options options)
    {
        var seeds = options.Seeds(defaultCount: 1);
        var challenges = seeds.SelectMany(seed => FunctionSet.All(options.Dimensions, seed)).Concat(DesignSet.All).ToList();
        var faults = challenges.Select(FaultOf).OfType<string>().ToList();
        faults.ForEach(Console.WriteLine);
        Markdown.Target("every stated optimum is reached at its stated point", $"{challenges.Count - faults.Count} of {challenges.Count}", faults.Count == 0);

        var contenders = Contenders.Named(options);
        var searched = DesignSet.All.Where(challenge => options.Includes(challenge.Name))
            .Select(challenge => (challenge, Lowest: contenders.Min(contender => seeds.Min(seed => Referee.Exhaust(challenge, (long)options.Budget * challenge.Width, contender, seed)))))
            .ToList();
        Markdown.Table("Design problems: the lowest feasible value that a contender finds", ["Problem", "n", "Stated optimum", "Lowest found", "Relative difference"],
            searched.Select(row => new[]
            {
                row.challenge.Name, $"{row.challenge.Width}", $"{row.challenge.Optimum:G10}", $"{row.Lowest:G10}",
                $"{(row.Lowest - row.challenge.Optimum) / Math.Abs(row.challenge.Optimum):0.0e0}",
            }));
        var undercut = searched.Count(row => row.challenge.IsUndercutBy(row.Lowest));
        Markdown.Target("no search undercuts an optimum by more than the constraints' tolerance explains", $"{undercut} do", undercut == 0);
    }

    private static string? FaultOf(Challenge challenge)
    {
        var trial = challenge.Problem.Evaluate(challenge.Problem.Space.Encode(challenge.Solution));
        var isRight = trial.Feasible && Math.Abs(trial.Value - challenge.Optimum) <= 0.01 * (challenge.Targets[^1] - challenge.Optimum);
        return isRight ? null : $"{challenge.Name}, n = {challenge.Width}: {trial.Value} with violation {trial.Violation}, but {challenge.Optimum} is stated.";
    }
}
