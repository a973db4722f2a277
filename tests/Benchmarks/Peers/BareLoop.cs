using System;
using System.Linq;
using System.Management.Automation;

namespace TwinkleGa.Benchmarks;

/// <summary>Calls an objective with no search around it. Add-Type compiles this file inside the shell that is measured.</summary>
public sealed class BareLoop
{
    private readonly double[][] _points;

    public BareLoop(int population, int dimension)
    {
        var random = new Random(1);
        _points = Enumerable.Range(0, population)
            .Select(_ => Enumerable.Range(0, dimension).Select(_ => 10.24 * random.NextDouble() - 5.12).ToArray())
            .ToArray();
    }

    /// <summary>Kept so that the compiler cannot drop the calls.</summary>
    public double Total { get; private set; }

    public int Native(string function, int generations) => Repeat(function == "Sphere" ? Sphere : Rastrigin, generations);

    public int WithVector(ScriptBlock block, int generations) => Repeat(x => Number(block.InvokeReturnAsIs((object)x)), generations);

    public int WithPair(ScriptBlock block, int generations) => Repeat(x => Number(block.InvokeReturnAsIs(x[0], x[1])), generations);

    private static double Number(object output) => (double)(output is PSObject wrapper ? wrapper.BaseObject : output);

    private static double Sphere(double[] x)
    {
        var sum = 0.0;
        foreach (var v in x)
        {
            sum += v * v;
        }

        return sum;
    }

    private static double Rastrigin(double[] x)
    {
        var sum = 0.0;
        foreach (var v in x)
        {
            sum += v * v - 10 * Math.Cos(2 * Math.PI * v) + 10;
        }

        return sum;
    }

    private int Repeat(Func<double[], double> objective, int generations)
    {
        for (var generation = 0; generation < generations; generation++)
        {
            foreach (var point in _points)
            {
                Total += objective(point);
            }
        }

        return generations * _points.Length;
    }
}
