using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Scores the solvers on the rugged functions that are kept out of tuning.</summary>
internal sealed class RuggedCommand : ICommand
{
    public string Name => "rugged";

    public void Run(Options options)
    {
        var cards = Solvers.Named(options).ConvertAll(solver =>
            Scorecard.Measure(solver, options, seed => RuggedSet.All(options.Dimensions, seed)));
        ScoreTables.ByProblem("Rugged functions", [.. cards.Select(card => (card.Solver.Name, card))]);
        ScoreTables.Summary("Rugged functions", cards,
            options.Dimensions.Select(n => ($"n = {n}", (Func<TestProblem, bool>)(problem => problem.Width == n))));
    }
}
