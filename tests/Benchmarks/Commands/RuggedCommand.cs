using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Scores the solvers on the rugged functions: the half used in tuning, and then the half kept out of it.</summary>
internal sealed class RuggedCommand : ICommand
{
    public string Name => "rugged";

    public void Run(Options options)
    {
        var cards = Solvers.Named(options).ConvertAll(solver =>
            Scorecard.Measure(solver, options, seed => RuggedSet.All(options.Dimensions, seed)));
        ScoreTables.ByProblem("Rugged functions", [.. cards.Select(card => (card.Solver.Name, card))]);
        var sizes = options.Dimensions.Select(n => ($"n = {n}", (Func<TestProblem, bool>)(problem => problem.Width == n))).ToList();
        Summarize("Used in tuning", problem => !RuggedSet.IsHeldOut(problem));
        Summarize("Held out", RuggedSet.IsHeldOut);

        void Summarize(string title, Func<TestProblem, bool> keep)
        {
            var kept = cards.ConvertAll(card => card.Where(keep));
            if (kept[0].Runs.Count > 0)
            {
                ScoreTables.Summary(title, kept, sizes);
            }
        }
    }
}
