using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Scores the solvers on the unconstrained functions.</summary>
internal sealed class FunctionsCommand : ICommand
{
    public string Name => "functions";

    public void Run(Options options)
    {
        var cards = new List<Scorecard>();
        foreach (var solver in Solvers.Named(options))
        {
            var card = Scorecard.OnFunctions(solver, options);
            cards.Add(card);
            var columns = options.Dimensions.Select(n => ($"n = {n}", card.Where(problem => problem.Width == n)));
            ScoreTables.ByProblem(solver.Name, [.. columns]);
        }

        ScoreTables.Summary("Unconstrained functions", cards,
        [
            .. options.Dimensions.Select(n => ($"n = {n}", (Func<TestProblem, bool>)(problem => problem.Width == n))),
            ("Unrotated", problem => !IsRotated(problem)),
            ("Rotated", IsRotated),
        ]);
    }

    private static bool IsRotated(TestProblem problem) => problem.Name.StartsWith("Rotated", StringComparison.Ordinal);
}
