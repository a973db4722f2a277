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
        var problems = seeds.SelectMany(seed => FunctionSet.All(options.Dimensions, seed)).Concat(DesignSet.All).ToList();
        var faults = problems.Select(FaultOf).OfType<string>().ToList();
        faults.ForEach(Console.WriteLine);
        var reached = $"{problems.Count - faults.Count} of {problems.Count}";
        Markdown.Target("every stated optimum is reached at its stated point", reached, faults.Count == 0);

        var solvers = Solvers.Named(options);
        double LowestFound(TestProblem problem) => solvers.Min(solver =>
            seeds.Min(seed => RunLog.Exhaust(problem, (long)options.Budget * problem.Width, solver, seed)));
        var searched = DesignSet.All.Where(problem => options.Includes(problem.Name))
            .Select(problem => (problem, Lowest: LowestFound(problem)))
            .ToList();
        Markdown.Table("Design problems: the lowest feasible value that a solver finds",
            ["Problem", "n", "Stated optimum", "Lowest found", "Relative difference"],
            searched.Select(row => new[]
            {
                row.problem.Name, $"{row.problem.Width}", $"{row.problem.Optimum:G10}", $"{row.Lowest:G10}",
                $"{(row.Lowest - row.problem.Optimum) / Math.Abs(row.problem.Optimum):0.0e0}",
            }));
        var undercut = searched.Count(row => row.problem.IsUndercutBy(row.Lowest));
        Markdown.Target("no search undercuts an optimum by more than the constraints' tolerance explains", $"{undercut} do", undercut == 0);
    }

    private static string? FaultOf(TestProblem problem)
    {
        var trial = problem.Definition.Evaluate(problem.Definition.Space.Encode(problem.Solution));
        var isRight = trial.Feasible && Math.Abs(trial.Value - problem.Optimum) <= 0.01 * (problem.Targets[^1] - problem.Optimum);
        var found = $"{trial.Value} with violation {trial.Violation}";
        return isRight ? null : $"{problem.Name}, n = {problem.Width}: {found}, but {problem.Optimum} is stated.";
    }
}
