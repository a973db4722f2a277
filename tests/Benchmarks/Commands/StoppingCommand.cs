using MathNet.Numerics.Statistics;
using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Benchmarks.Scoring;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Runs Auto with no limit and no target: how often has it found the optimum when it stops, and what has it spent?</summary>
internal sealed class StoppingCommand : ICommand
{
    private static readonly string[] Paper = ["MultiPeak", "Sine", "NonlinearQuadratic", "WeldedBeam", "PressureVessel"];

    public string Name => "stopping";

    public void Run(Options options)
    {
        var seeds = options.Seeds(Scorecard.DefaultSeeds);
        string[] OnSet(string name, Func<int, IEnumerable<TestProblem>> set) =>
            Row(name, seeds.SelectMany(seed =>
                set(seed).Select(problem => (problem.Definition with { KnownOptimum = problem.Optimum }, seed))));

        string[] headings = ["Problems", "Runs that end within 1e-4 of the optimum", "Median evaluations", "Most evaluations"];
        Markdown.Table("Auto without limits", headings,
        [
            .. Paper.Select(name => Row(name, options.Seeds(100).Select(seed => (BuiltInProblems.Get(name), seed)))),
            .. options.Dimensions.Select(n => OnSet($"Functions, n = {n}", seed => FunctionSet.All([n], seed))),
            OnSet("Designs", _ => DesignSet.All),
            OnSet("Awkward", AwkwardSet.All),
        ]);
    }

    private static string[] Row(string name, IEnumerable<(ProblemDefinition Problem, int Seed)> runs)
    {
        var requests = runs.Select(run => new RunRequest(run.Problem, Variant.Auto, run.Seed, new StopRules()));
        var ends = new SerialStudyRunner().RunAll([.. requests], _ => { }, CancellationToken.None).ToList();
        var solved = ends.Count(end =>
            end.Best is { Feasible: true } best && Math.Abs(best.Value / end.Request.Problem.KnownOptimum!.Value - 1) <= 1e-4);
        var median = ends.Select(end => (double)end.Evaluations).Median();
        return [name, $"{solved} of {ends.Count}", $"{median:N0}", $"{ends.Max(end => end.Evaluations):N0}"];
    }
}
