using System.Diagnostics;
using System.Globalization;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>
/// A peer in a child process, which exchanges lines of numbers. A run starts with the seed, the budget, the number of variables
/// and that of comparisons; each variable's kind (0 real, 1 integer, 2 choice, 3 integer whose logarithm is sent) and bounds;
/// and 1 for each equality or 0 for any other comparison. The peer sends a point, or an empty line to end the run. The answer is
/// a penalized cost for peers that know neither constraints nor failures; 1 if it failed, -1 if further points will not count, or 0;
/// the value; and each comparison's gap.
/// </summary>
internal static class PipedPeer
{
    /// <summary>A usual violation costs so many usual gaps to the optimum. The peer is spared learning either.</summary>
    private const double Penalty = 3;

    public static void Solve(string[] command, IReadOnlyList<SmallRun> runs)
    {
        using var child = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1" },
        })!;
        foreach (var run in runs)
        {
            var problem = run.Problem;
            var genes = problem.Definition.Space.Genes;
            Send(child, [run.Seed, run.Budget, genes.Length, problem.Relations.Length,
                .. genes.SelectMany(gene => (double[])[KindOf(gene), gene.Lower, gene.Upper]),
                .. problem.Relations.Select(relation => relation == Relation.Equal ? 1 : 0)]);
            while (Receive(child) is { Length: > 0 } point)
            {
                var trial = problem.Evaluate([.. genes.Zip(point, (gene, value) => gene.Snap(value))]);
                run.Record(trial);
                Send(child, Answer(problem, trial, run.IsOver));
            }
        }

        child.StandardInput.Close();
        child.WaitForExit();
    }

    private static int KindOf(Gene gene) => gene is LogIntegerGene ? 3 : (int)gene.Kind;

    private static double[] Answer(SmallProblem problem, Trial trial, bool isOver)
    {
        if (trial.Failed)
        {
            var poor = problem.Optimum + Penalty * problem.Gap;
            return [poor, 1, poor, .. problem.ConstraintScales];
        }

        var comparisons = trial.Comparisons.ToArray();
        var violation = comparisons.Zip(problem.ConstraintScales, (comparison, scale) => comparison.Violation / scale).Sum();
        var cost = trial.Value + Penalty * problem.Gap * violation;
        return [cost, isOver ? -1 : 0, trial.Value, .. comparisons.Select(comparison => comparison.Gap)];
    }

    private static void Send(Process child, double[] numbers) => child.StandardInput.WriteLine(string.Join(' ', numbers));

    private static double[] Receive(Process child) => Array.ConvertAll(
        (child.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The peer ended in the middle of a run."))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries),
        text => double.Parse(text, CultureInfo.InvariantCulture));
}
