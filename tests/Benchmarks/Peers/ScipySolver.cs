using System.Diagnostics;
using System.Runtime.InteropServices;
using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Peers;

/// <summary>SciPy's differential_evolution in a child process. scipy_search.py describes the messages.</summary>
internal sealed class ScipySolver(string python) : ISolver
{
    // SciPy's polishing takes differences of values, so a failure has to be finite.
    private const double FailureValue = 1e30;

    public string Name => "scipy-de";

    /// <summary>One seed takes SciPy longer than three take all the other solvers together.</summary>
    public int DefaultSeeds => 1;

    public void Solve(RunLog log, int seed)
    {
        using var box = new UnitBox(log);
        using var child = Process.Start(new ProcessStartInfo(python, [Path.Combine(AppContext.BaseDirectory, "Peers", "scipy_search.py")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OMP_NUM_THREADS"] = "1" },
        })!;
        var (input, output) = (child.StandardInput.BaseStream, child.StandardOutput.BaseStream);
        var comparisons = log.Problem.Definition.Evaluate(log.Problem.Solution).Comparisons.ToArray();
        var equalities = comparisons.Select(comparison => comparison.Relation == Relation.Equal ? 1.0 : 0);
        Write(input, [box.Width, seed, comparisons.Length, .. equalities]);
        while (!box.IsOver)
        {
            var points = Read(output, (int)Read(output, 1)[0] * box.Width);
            List<double> answer = [0];
            for (var start = 0; start < points.Length; start += box.Width)
            {
                var trial = box.Evaluate(points.AsSpan(start, box.Width));
                answer.Add(trial.Failed ? FailureValue : trial.Value);
                foreach (var comparison in trial.Comparisons)
                {
                    answer.Add(double.IsFinite(comparison.Gap) ? comparison.Gap : FailureValue);
                }
            }

            Write(input, box.IsOver ? [1] : answer);
        }

        input.Close();
        child.WaitForExit();
    }

    private static double[] Read(Stream stream, int count)
    {
        var numbers = new double[count];
        stream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    private static void Write(Stream stream, List<double> numbers)
    {
        stream.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)));
        stream.Flush();
    }
}
