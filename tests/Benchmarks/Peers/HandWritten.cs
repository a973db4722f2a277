#nullable enable
using System;
using System.Collections;
using System.Linq;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Threading;

namespace TwinkleGa.Benchmarks;

/// <summary>Everyday objectives as one writes them in C#, and one loop that calls either them or a compiled block.</summary>
public static class HandWritten
{
    public static double[] Hours { get; } = [.. Enumerable.Range(1, 100).Select(row => row / 10.0)];

    public static double[] Mass { get; } = Array.ConvertAll(Hours, hours => 40 * hours / (3 + hours));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sphere(double[] x)
    {
        var sum = 0.0;
        foreach (var v in x)
        {
            sum += v * v;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Rosenbrock(double[] x)
    {
        var sum = 0.0;
        for (var i = 0; i < x.Length - 1; i++)
        {
            var (bend, slope) = (x[i + 1] - (x[i] * x[i]), 1 - x[i]);
            sum += (100 * bend * bend) + (slope * slope);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Rastrigin(double[] x)
    {
        var sum = 0.0;
        foreach (var v in x)
        {
            sum += (v * v) - (10 * Math.Cos(2 * Math.PI * v)) + 10;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Saturation(double[] x)
    {
        var (top, half, hours, mass, sum) = (x[0], x[1], Hours, Mass, 0.0);
        for (var row = 0; row < hours.Length; row++)
        {
            var residual = (top * hours[row] / (half + hours[row])) - mass[row];
            sum += residual * residual;
        }

        return sum;
    }

    /// <summary>A loop that calls one of the methods above as often as it is told, and gives the last value.</summary>
    public static Func<int, double> Loop(string method, double[] point) =>
        Repeat(typeof(HandWritten).GetMethod(method)!.CreateDelegate<Func<double[], double>>(), point);

    /// <summary>The same loop around a problem's compiled block, without a search around it.</summary>
    public static Func<int, double> LoopCompiled(object problem, double[] point)
    {
        var part = ((IList)Read(Read(Read(problem, "Definition"), "Objective"), "Parts"))[0]!;
        var kernel = (Delegate)Read(part, "<kernel>P");
        var frameType = kernel.GetType().GetMethod("Invoke")!.GetParameters()[2].ParameterType;
        var frame = Activator.CreateInstance(frameType, point.Length, CancellationToken.None)!;
        return Repeat(kernel, point, 0, frame);
    }

    /// <summary>Scores the points in turn, with the constraints and without a search, as often as it is told.</summary>
    public static Action<int> LoopScorer(object problem, double[][] points)
    {
        var objective = Read(Read(problem, "Definition"), "Objective");
        var create = objective.GetType().GetMethod("CreateScorer", [typeof(CancellationToken)])!;
        var scorer = create.Invoke(objective, [CancellationToken.None])!;
        var score = scorer.GetType().GetMethod("Score")!;
        var trialType = score.GetParameters()[0].ParameterType;
        var trial = Expression.Constant(Activator.CreateInstance(trialType, points[0].Length));
        var point = Expression.Parameter(typeof(double[]));
        var reset = Expression.Call(trial, "Reset", null, point, Expression.Constant(0));
        var evaluate = Expression.Lambda<Action<double[]>>(
            Expression.Block(reset, Expression.Call(Expression.Constant(scorer), score, trial)), point).Compile();
        return calls =>
        {
            for (var call = 0; call < calls; call++)
            {
                evaluate(points[call % points.Length]);
            }
        };
    }

    private static object Read(object owner, string name) => owner.GetType().InvokeMember(
        name,
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.GetProperty | BindingFlags.GetField,
        null, owner, null)!;

    private static Func<int, double> Repeat(Delegate function, params object[] arguments)
    {
        var (calls, done) = (Expression.Parameter(typeof(int)), Expression.Label(typeof(double)));
        var call = Expression.Invoke(Expression.Constant(function), arguments.Select(Expression.Constant));
        var hasCallsLeft = Expression.GreaterThan(Expression.PreDecrementAssign(calls), Expression.Constant(0));
        var round = Expression.IfThenElse(hasCallsLeft, call, Expression.Break(done, call));
        return Expression.Lambda<Func<int, double>>(Expression.Loop(round, done), calls).Compile();
    }
}
