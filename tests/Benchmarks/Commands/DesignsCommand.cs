using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Scores the solvers on the constrained and mixed-integer problems.</summary>
internal sealed class DesignsCommand : ICommand
{
    public string Name => "designs";

    public void Run(Options options)
    {
        var cards = Solvers.Named(options).Select(solver => Scorecard.OnDesigns(solver, options)).ToList();
        ScoreTables.ByProblem("Design problems", [.. cards.Select(card => (card.Solver.Name, card))]);
        ScoreTables.Summary("Design problems", cards,
        [
            ("Equalities", HasEquality),
            ("No equality", problem => !HasEquality(problem)),
            ("Discrete", problem => problem.Definition.Space.DiscreteGenes.Length > 0),
        ]);
    }

    private static bool HasEquality(TestProblem problem) =>
        problem.Definition.Evaluate(problem.Solution).Comparisons.ToArray().Any(comparison => comparison.Relation == Relation.Equal);
}
