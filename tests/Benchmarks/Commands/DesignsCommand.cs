using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Scores the contenders on the constrained and mixed-integer problems.</summary>
internal sealed class DesignsCommand : ICommand
{
    public string Name => "designs";

    public void Run(Options options)
    {
        var cards = Contenders.Named(options).Select(contender => Scorecard.OnDesigns(contender, options)).ToList();
        ScoreTables.ByProblem("Design problems", [.. cards.Select(card => (card.Contender.Name, card))]);
        ScoreTables.Summary("Design problems", cards,
        [
            ("Equalities", HasEquality),
            ("No equality", challenge => !HasEquality(challenge)),
            ("Discrete", challenge => challenge.Problem.Space.DiscreteGenes.Length > 0),
        ]);
    }

    private static bool HasEquality(Challenge challenge) =>
        challenge.Problem.Evaluate(challenge.Solution).Comparisons.ToArray().Any(comparison => comparison.Relation == Relation.Equal);
}
