using System.Runtime.InteropServices;
using TwinkleGa.Benchmarks.Scoring;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.Peers;

/// <summary>One of pagmo's algorithms, in this process, restarted with a growing population until the budget ends.</summary>
internal sealed class PagmoSolver(string algorithm, string libraryPath) : ISolver
{
    private readonly Search _search =
        Marshal.GetDelegateForFunctionPointer<Search>(NativeLibrary.GetExport(NativeLibrary.Load(libraryPath), "search"));

    private delegate double CostFunction(nint point);

    private delegate int Search([MarshalAs(UnmanagedType.LPUTF8Str)] string name, int width, int population, int seed, CostFunction cost);

    public string Name => $"pagmo-{algorithm}";

    public void Solve(RunLog log, int seed)
    {
        using var box = new UnitBox(log);
        var (random, point) = (new RandomSource(seed), new double[box.Width]);
        var isConstrained = log.Problem.Definition.Objective.Constraints.Count > 0;
        var cost = new PenalizedCost(box, isConstrained, random);

        // The best of the few settings that were tried on these very sets.
        var (size, growth) = isConstrained ? (20.0, 1.3) : (algorithm == "cmaes" ? 10 : 50, 2);
        for (; !box.IsOver; size *= growth, cost.Restart())
        {
            var patience = (long)size * (100 + 20 * box.Width);
            var status = _search(algorithm, box.Width, (int)size, random.NextIndex(int.MaxValue), address =>
            {
                Marshal.Copy(address, point, 0, point.Length);
                var isSpent = box.IsOver || cost.Stall > patience || point.AsSpan().Contains(double.NaN);
                return isSpent ? double.NaN : cost.Of(point);
            });
            if (status != 0)
            {
                throw new InvalidOperationException($"{Name} failed on {log.Problem.Name}.");
            }
        }
    }
}
