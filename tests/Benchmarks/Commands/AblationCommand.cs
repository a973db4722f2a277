using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Scores Auto without each of its parts in turn.</summary>
internal sealed class AblationCommand : ICommand
{
    public string Name => "ablation";

    public void Run(Options options)
    {
        // The two small sets need more runs to show a difference.
        var more = options with { SeedCount = 3 * (options.SeedCount ?? Scorecard.DefaultSeeds) };
        int[] budgets = [options.Budget / 100, options.Budget / 10, options.Budget];
        string Cell(Scorecard card) => string.Join(" / ", budgets.Select(budget => $"{100 * (card with { Budget = budget }).Score:F1}"));

        var limits = string.Join(" / ", budgets.Select(budget => $"{budget:N0}n"));
        Markdown.Table($"Auto without each part: % of targets in {limits} evaluations",
            ["Without", "Functions", "Designs", "Awkward"],
            Ablations.Parts.Select(part =>
            {
                var solver = Ablations.Without(part);
                return new[]
                {
                    part,
                    Cell(Scorecard.OnFunctions(solver, options)),
                    Cell(Scorecard.OnDesigns(solver, more)),
                    Cell(Scorecard.Measure(solver, more, AwkwardSet.All)),
                };
            }));
    }
}
