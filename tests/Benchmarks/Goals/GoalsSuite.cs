using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;
using static TwinkleGa.Benchmarks.Goals.ConstrainedProblems;
using static TwinkleGa.Benchmarks.Goals.ScalableProblems;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>The problems of the benchmarks for several goals, and their score: pagmo's hypervolume of at most 100 points.</summary>
internal sealed class GoalsSuite(Options options)
{
    public const int DefaultSeeds = 3;

    public PagmoGoals Pagmo { get; } =
        new(options.PagmoLibrary ?? throw Core.Fault.Argument("NoPagmo", $"Give --pagmo, the library built from pagmo_goals.cpp."));

    public List<GoalsProblem> Tuning { get; } = Filter(options, "tuning",
        [Zdt1, Zdt3, Zdt4, Zdt6, Dtlz1, Dtlz2, Dtlz4, Dtlz7, Dtlz2OfFive, Uf1, Ellipsoids, WeldedBeam, Osyczka, Tanaka]);

    /// <summary>No constant was chosen by looking at these.</summary>
    public List<GoalsProblem> HeldOut { get; } = Filter(options, "held-out", [Zdt2, Dtlz3, Dtlz5, Uf2, Kursawe, Truss, DiscBrake]);

    public static GenerationReport Run(ProblemDefinition problem, long? budget, int seed, Variant? variant = null)
    {
        var request = new RunRequest(problem, variant ?? Variant.Auto, seed, new StopRules { MaxEvaluations = budget });
        return new SerialStudyRunner().RunAll([request], _ => { }, CancellationToken.None).Single();
    }

    /// <summary>Of what -Final would write.</summary>
    public double Score(GoalsProblem problem, GenerationReport last) =>
        Score(problem, last.Front!.Spread().Where(point => point.Feasible).Select(point => problem.Scale.Apply(point.Result.Values)));

    public double ScoreAuto(GoalsProblem problem, int budget, Variant? variant = null) =>
        options.Seeds(DefaultSeeds).Average(seed => Score(problem, Run(problem.Definition, budget, seed, variant)));

    /// <summary>With the population that does best on this problem and budget. The scores are kept beside the library.</summary>
    public double ScorePeer(string algorithm, GoalsProblem problem, int budget)
    {
        var seeds = options.Seeds(DefaultSeeds);
        var folder = Directory.CreateDirectory($"{options.PagmoLibrary}.{File.GetLastWriteTimeUtc(options.PagmoLibrary!).Ticks}");
        var file = Path.Combine(folder.FullName, $"{algorithm} {problem.Name} {budget} {seeds[0]}-{seeds[^1]}");
        if (!File.Exists(file))
        {
            var populations = PagmoGoals.Populations(algorithm, problem.Scale.Ideal.Length).Where(size => size <= budget / 2);
            var best = populations.Max(size => seeds.Average(seed => Score(problem, Pagmo.Solve(algorithm, problem, size, budget, seed))));
            File.WriteAllBytes(file, BitConverter.GetBytes(best));
        }

        return BitConverter.ToDouble(File.ReadAllBytes(file));
    }

    private static List<GoalsProblem> Filter(Options options, string part, List<GoalsProblem> problems) =>
        problems.FindAll(problem => options.Includes($"{part} {problem.Name}"));

    /// <summary>As a share of the box from the ideal to the reference.</summary>
    private double Score(GoalsProblem problem, IEnumerable<double[]> scaledCosts)
    {
        var reference = Array.ConvertAll(problem.Scale.Ideal, _ => GoalScale.Reference);
        return Pagmo.Measure(scaledCosts, reference) / Math.Pow(GoalScale.Reference, reference.Length);
    }
}
