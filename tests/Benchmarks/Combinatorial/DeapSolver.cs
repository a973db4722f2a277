using System.Diagnostics;
using System.Runtime.InteropServices;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>DEAP's genetic algorithm in a child process. Peers/deap_search.py describes the messages.</summary>
internal static class DeapSolver
{
    private const int PopulationSize = 100;

    /// <summary>The least feasible cost at each budget. The algorithm does not plan for one, so one run serves all.</summary>
    public static double[] Run(string python, ProblemDefinition problem, int seed, int[] budgets)
    {
        var width = problem.Space.Width;
        var (kind, size) = problem.Space.Variables[0].Domain switch
        {
            PermutationDomain => ("order", width),
            SubsetDomain { LimitsSize: true } subset => ("subset", subset.Most),
            SubsetDomain => ("levels", 2),
            var other => ("levels", (int)other.Genes[0].Levels),
        };
        var script = Path.Combine(Reference.Folder, "..", "Peers", "deap_search.py");
        using var child = Process.Start(new ProcessStartInfo(python, [script, kind, $"{width}", $"{size}", $"{PopulationSize}", $"{seed}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        using var meter = new CostMeter(problem);
        var values = new byte[PopulationSize * width];
        var scores = new Fitness[PopulationSize];
        List<double> costs = [];
        for (var evaluations = PopulationSize; evaluations <= budgets[^1]; evaluations += PopulationSize)
        {
            child.StandardOutput.BaseStream.ReadExactly(values);
            var points = Array.ConvertAll(values, value => (double)value);
            for (var row = 0; row < PopulationSize; row++)
            {
                scores[row] = meter.Measure(points, row * width);
            }

            child.StandardInput.BaseStream.Write(MemoryMarshal.AsBytes(scores.AsSpan()));
            child.StandardInput.BaseStream.Flush();
            if (budgets.Contains(evaluations))
            {
                costs.Add(meter.BestCost);
            }
        }

        child.Kill();
        return [.. costs];
    }
}
