using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Continuous;
using TwinkleGa.Core.Search.Bayesian;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Benchmarks.SmallBudgets;

internal static class SmallSolvers
{
    /// <summary>What is left is a Matérn kernel with a length for each variable, warped outputs and expected improvement.</summary>
    private const ModelParts BeyondPlain = ModelParts.Trend | ModelParts.AdditiveKernel | ModelParts.SmoothKernel
        | ModelParts.InputWarp | ModelParts.LocalModels | ModelParts.Batches;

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

    /// <summary>Besides the product's: plain-gp, portfolio for the search of large budgets, and no-Part for an ablation.</summary>
    public static Variant VariantNamed(string name) => name switch
    {
        "plain-gp" => Variant.Auto with { Algorithm = new GivenSearch(setup => new BayesianSearch(setup, BeyondPlain)) },
        "portfolio" => Variant.Auto with { Algorithm = new GivenSearch(setup => new ContinuousSearch(setup)) },
        ['n', 'o', '-', .. var part] =>
            Variant.Auto with { Algorithm = new GivenSearch(setup => new BayesianSearch(setup, Enum.Parse<ModelParts>(part))) },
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

    private sealed record GivenSearch(Func<SearchSetup, ISearch> Create) : Algorithm
    {
        public override bool HasSettings => false;

        public override long? DefaultGenerations(Variant variant, ProblemDefinition problem) => null;

        public override ISearch CreateSearch(Variant variant, SearchSetup setup) => Create(setup);
    }
}
