using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Checks that each problem's stated solution is allowed, is feasible and has the stated value.</summary>
internal sealed class OptimaCommand : ICommand
{
    public string Name => "optima";

    public void Run(Options options)
    {
        var challenges = options.Seeds(Scorecard.DefaultSeeds).SelectMany(seed => FunctionSet.All(options.Dimensions, seed)).Concat(DesignSet.All).ToList();
        var faults = challenges.Select(FaultOf).OfType<string>().ToList();
        faults.ForEach(Console.WriteLine);
        Markdown.Target("every stated optimum is reached at its stated point", $"{challenges.Count - faults.Count} of {challenges.Count}", faults.Count == 0);
    }

    private static string? FaultOf(Challenge challenge)
    {
        var trial = challenge.Problem.Evaluate(challenge.Problem.Space.Encode(challenge.Solution));
        var isRight = trial.Feasible && Math.Abs(trial.Value - challenge.Optimum) <= 0.01 * (challenge.Targets[^1] - challenge.Optimum);
        return isRight ? null : $"{challenge.Name}, n = {challenge.Width}: {trial.Value} with violation {trial.Violation}, but {challenge.Optimum} is stated.";
    }
}
