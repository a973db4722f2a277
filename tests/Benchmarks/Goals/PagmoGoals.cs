using System.Runtime.InteropServices;
using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>pagmo's algorithms for several goals and its hypervolume, from the library built from Peers/pagmo_goals.cpp.</summary>
internal sealed class PagmoGoals(string libraryPath)
{
    public static readonly string[] Algorithms = ["nsga2", "moead"];

    // pagmo takes no constraints here. An infeasible point costs this much and more in every goal, which gives Deb's rules.
    private const double Penalty = 1e4;

    private readonly EvolveFunction _evolve = Export<EvolveFunction>(libraryPath, "evolve");
    private readonly VolumeFunction _hypervolume = Export<VolumeFunction>(libraryPath, "hypervolume");

    private delegate void CostFunction(nint point, nint costs);

    private delegate int EvolveFunction(
        [MarshalAs(UnmanagedType.LPUTF8Str)] string name, int width, int goals, int population, int generations, int seed,
        CostFunction cost, [Out] double[] last);

    private delegate double VolumeFunction(double[] costs, int count, int goals, double[] reference);

    /// <summary>NSGA-II needs a multiple of four, and MOEA/D a size that a grid of weights has.</summary>
    public static int[] Populations(string algorithm, int goals) => (algorithm, goals) switch
    {
        ("moead", 3) => [10, 21, 45, 91],
        ("moead", 5) => [15, 35, 70],
        _ => [12, 24, 48, 100],
    };

    /// <summary>The scaled costs of the last population's feasible members. pagmo is given the goals already scaled.</summary>
    public List<double[]> Solve(string algorithm, GoalsProblem problem, int population, int budget, int seed)
    {
        var definition = problem.Definition;
        var goals = definition.Goals.Count;
        var shares = new double[definition.Space.Width];
        var last = new double[population * goals];
        var status = _evolve(algorithm, shares.Length, goals, population, budget / population - 1, seed, Score, last);
        return status == 0
            ? [.. last.Chunk(goals).Where(costs => costs.Min() < Penalty)]
            : throw new InvalidOperationException($"pagmo's {algorithm} failed on {definition.Name}.");

        void Score(nint address, nint output)
        {
            Marshal.Copy(address, shares, 0, shares.Length);
            var point = new double[shares.Length];
            definition.Space.Draw(shares);
            definition.Space.Decode(shares, point);
            var trial = definition.Evaluate(point);
            var penalized = Penalty * (1 + Math.Log(1 + Math.Min(trial.SquaredViolations, double.MaxValue)));
            var costs = trial.Feasible ? problem.Scale.Apply(trial.Values.ToArray()) : [.. Enumerable.Repeat(penalized, goals)];
            Marshal.Copy(costs, 0, output, goals);
        }
    }

    public double Measure(IEnumerable<double[]> costs, double[] reference)
    {
        var inside = costs.Where(point => Hypervolume.IsInside(point, reference)).ToList();
        return inside.Count == 0 ? 0 : _hypervolume([.. inside.SelectMany(point => point)], inside.Count, reference.Length, reference);
    }

    private static T Export<T>(string path, string name) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(NativeLibrary.Load(path), name));
}
