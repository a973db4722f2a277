using TwinkleGa.Core;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>Scores Auto, the tuned annealers and, given --python, DEAP on the combinatorial families.</summary>
internal sealed class OrdersCommand : ICommand
{
    public string Name => "orders";

    public void Run(Options options)
    {
        var board = new Scoreboard(options);
        foreach (var name in options.Solvers)
        {
            if (name == "deap")
            {
                var python = options.Python ?? throw Fault.Argument("PeerNotLocated", $"The peer deap needs --python.");
                board.AddAtAllBudgets("DEAP", (instance, seed) => DeapSolver.Run(python, instance, seed, Reference.Budgets));
            }
            else if (name == "annealer")
            {
                board.Add("Tuned annealer", (run, seed) =>
                    new TextbookAnnealer(run.Instance, board.AnnealerFor(run), seed).Run(run.Budget));
            }
            else
            {
                board.Add(name, (run, seed) => AutoRun.Finish(run.Instance, Variant.Named(name), seed, run.Budget).Cost());
            }
        }

        board.PrintByFamily();
        board.PrintSummary();
        foreach (var budget in options.Solvers.Contains("Auto") && options.Solvers.Contains("annealer") ? Reference.Budgets : [])
        {
            var ratio = board.Share("Auto", run => run.Budget == budget) / board.Share("Tuned annealer", run => run.Budget == budget);
            Markdown.Target($"90 % of the tuned annealer's share at {budget:N0} evaluations", $"{ratio:P0}", ratio >= 0.9);
        }
    }
}
