using TwinkleGa.Core.Search.Combinatorial;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>Scores the combinatorial search without each of its parts.</summary>
internal sealed class OrdersAblationCommand : ICommand
{
    public string Name => "orders-ablation";

    public void Run(Options options)
    {
        var board = new Scoreboard(options);
        foreach (var part in Enum.GetValues<CombinatorialParts>())
        {
            board.Add($"Without {part}", (run, seed) => AutoRun.Finish(run.Instance, AutoRun.Without(part), seed, run.Budget).Cost());
        }

        board.PrintSummary();
    }
}
