using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>The unconstrained functions. Each seed has shifts, rotations and an optimal value of its own.</summary>
internal static class FunctionSet
{
    private static readonly (string Name, Func<Placement, Placed> Place)[] Functions =
    [
        Shifted("Sphere", ScalableFunctions.Sphere),
        Shifted("Ellipsoid", Landscapes.Ellipsoid),
        Shifted("Rosenbrock", Landscapes.Rosenbrock),
        Shifted("HoledQuadric", Landscapes.HoledQuadric),
        Shifted("LargestDeviation", Landscapes.LargestDeviation),
        Shifted("Step", Landscapes.Step),
        Shifted("Rastrigin", ScalableFunctions.Rastrigin),
        Shifted("Ackley", Landscapes.Ackley),
        Shifted("Levy", Landscapes.Levy),
        Shifted("Hybrid", Landscapes.Hybrid),
        ("Schwefel", DeceptiveLandscapes.Schwefel),
        ("StyblinskiTang", DeceptiveLandscapes.StyblinskiTang),
        ("Lunacek", DeceptiveLandscapes.Lunacek),
        Rotated("Ellipsoid", Landscapes.Ellipsoid),
        Rotated("BentCigar", Landscapes.BentCigar),
        Rotated("Discus", Landscapes.Discus),
        Rotated("Rosenbrock", Landscapes.Rosenbrock),
        Rotated("DifferentPowers", Landscapes.DifferentPowers),
        Rotated("SharpRidge", Landscapes.SharpRidge),
        Rotated("AttractiveSector", Landscapes.AttractiveSector),
        Rotated("StepEllipsoid", Landscapes.StepEllipsoid),
        Rotated("Rastrigin", ScalableFunctions.Rastrigin),
        Rotated("Griewank", Landscapes.Griewank),
        Rotated("Schaffer", Landscapes.Schaffer),
        ("RotatedPeaks", DeceptiveLandscapes.Peaks),
        ("RotatedComposition", DeceptiveLandscapes.Composition),
    ];

    public static IEnumerable<TestProblem> All(IReadOnlyList<int> dimensions, int seed) =>
        Functions.SelectMany(function => dimensions.Select(dimension => Get(function.Name, dimension, seed)));

    public static TestProblem Get(string name, int dimension, int seed)
    {
        var index = Array.FindIndex(Functions, function => function.Name == name);
        return Create(name, Functions[index].Place, index, dimension, seed);
    }

    /// <summary>The targets are the errors 1e2, 1e1, ... 1e-8.</summary>
    /// <param name="index">Differs from function to function, so that each has instances of its own.</param>
    public static TestProblem Create(string name, Func<Placement, Placed> place, int index, int dimension, int seed)
    {
        // Negative, so that no instance is drawn from the numbers that a search of the same seed draws.
        var placement = new Placement(dimension, new RandomSource(-(((long)seed << 32) + (index << 20) + dimension)));
        var ((formula, solution), optimum) = (place(placement), Math.Round(placement.Uniform(-100, 100), 2));
        var space = new SearchSpace([new Variable("x", -Placement.Bound, Placement.Bound, dimension: dimension)]);
        var problem = new ProblemDefinition(name, space, new NativeObjective(x => formula(x) + optimum));
        return new(problem, optimum, [.. Enumerable.Range(0, 11).Select(step => optimum + Math.Pow(10, 2 - step))]) { Solution = solution };
    }

    private static (string, Func<Placement, Placed>) Shifted(string name, Formula landscape) =>
        (name, placement => placement.Shifted(landscape));

    private static (string, Func<Placement, Placed>) Rotated(string name, Formula landscape) =>
        ($"Rotated{name}", placement => placement.Rotated(landscape));
}
