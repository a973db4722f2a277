using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Scores the contenders on the unconstrained functions.</summary>
internal sealed class FunctionsCommand : ICommand
{
    public string Name => "functions";

    public void Run(Options options)
    {
        var cards = new List<Scorecard>();
        foreach (var contender in Contenders.Named(options))
        {
            var card = Scorecard.OnFunctions(contender, options);
            cards.Add(card);
            ScoreTables.ByProblem(contender.Name, [.. options.Dimensions.Select(n => ($"n = {n}", card.Where(challenge => challenge.Width == n)))]);
        }

        ScoreTables.Summary("Unconstrained functions", cards,
        [
            .. options.Dimensions.Select(n => ($"n = {n}", (Func<Challenge, bool>)(challenge => challenge.Width == n))),
            ("Unrotated", challenge => !IsRotated(challenge)),
            ("Rotated", IsRotated),
        ]);
    }

    private static bool IsRotated(Challenge challenge) => challenge.Name.StartsWith("Rotated", StringComparison.Ordinal);
}
