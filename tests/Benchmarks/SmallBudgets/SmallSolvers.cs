using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Continuous;

namespace TwinkleGa.Benchmarks.SmallBudgets;

internal static class SmallSolvers
{
    /// <summary>A solver is random, a variant as in <see cref="VariantNamed"/>, or a peer: name=program|argument|...</summary>
    public static void Solve(string solver, IReadOnlyList<SmallRun> runs)
    {
        if (solver.Split('=', 2) is [_, var command])
        {
            PipedPeer.Solve(command.Split('|'), runs);
            return;
        }

        foreach (var run in runs)
        {
            if (solver == "random")
            {
                DrawAtRandom(run);
            }
            else
            {
                Search(VariantNamed(solver), run);
            }
        }
    }

    /// <summary>Besides the product's: portfolio, for the search of large budgets.</summary>
    public static Variant VariantNamed(string name) => name switch
    {
        "portfolio" => GivenSearch.AsAuto(setup => new ContinuousSearch(setup)),
        _ => Variant.Named(name),
    };

    private static void DrawAtRandom(SmallRun run)
    {
        var random = new RandomSource(run.Seed);
        while (!run.IsOver)
        {
            run.Record(run.Problem.Evaluate(run.Problem.Draw(random)));
        }
    }

    private static void Search(Variant variant, SmallRun run)
    {
        var problem = run.Problem.Definition;
        using var optimizer = new Optimizer(new RunRequest(problem, variant, run.Seed, new StopRules { MaxEvaluations = run.Budget }));
        while (optimizer.StopReason is null && !run.IsOver)
        {
            var trials = optimizer.Ask();
            foreach (var trial in trials)
            {
                trial.CopyResult(problem.Evaluate(trial.Point.ToArray()));
                run.Record(trial);
            }

            optimizer.Tell(trials);
        }
    }
}
