using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Continuous;
using static TwinkleGa.Core.Tests.Kernels.KernelProblem;

namespace TwinkleGa.Core.Tests.Kernels;

public sealed class QuadraticProgramTests
{
    private const double Tolerance = 1e-7;

    [Theory]
    [InlineData(2, 0, 0)]
    [InlineData(2, 0, 6)]
    [InlineData(5, 2, 4)]
    [InlineData(12, 3, 20)]
    public void TheStepMeetsTheKktConditions(int dimension, int equalities, int inequalities) =>
        Assert.All(Enumerable.Range(1, 100), seed => AssertKkt(new RandomSource(seed), dimension, equalities, inequalities));

    [Fact]
    public void ConstraintsThatContradictEachOtherGiveAStepBetweenThem()
    {
        var problem = new KernelProblem(1, point =>
        {
            point.Cost = point.Genes[0];
            point.Result.Add(new Comparison(0, point.Genes[0], Relation.AtMost, -0.2));
            point.Result.Add(new Comparison(1, point.Genes[0], Relation.AtLeast, 0.2));
        });
        var origin = problem.At([0.9]);
        var program = new QuadraticProgram(1, Solver([[1]]));
        program.Solve(problem.Differentiate(origin).At(origin), Gaps(origin));

        Assert.True(program.IsElastic);
        Assert.InRange(0.9 + GeneRange * program.Direction[0], -0.2 - 1e-6, 0.2 + 1e-6);
    }

    private static double[] Gaps(Candidate point) => Array.ConvertAll(point.Result.Comparisons.ToArray(), comparison => comparison.Gap);

    /// <summary>Solves a random program whose linear constraints all hold at one point of the box.</summary>
    private static void AssertKkt(RandomSource random, int dimension, int equalities, int inequalities)
    {
        var hessian = PositiveDefinite(random, dimension);
        var costs = Uniform(random, dimension);
        var feasible = Uniform(random, dimension);
        double[][] normals = [.. Enumerable.Range(0, equalities + inequalities).Select(_ => Uniform(random, dimension))];
        double[] limits = [.. normals.Select((normal, row) => Dot(normal, feasible) + (row < equalities ? 0 : random.NextUniform()))];
        var problem = new KernelProblem(dimension, point =>
        {
            point.Cost = Dot(costs, point.Genes);
            for (var row = 0; row < normals.Length; row++)
            {
                var relation = row < equalities ? Relation.Equal : Relation.AtMost;
                point.Result.Add(new Comparison(row, Dot(normals[row], point.Genes), relation, limits[row]));
            }
        });
        var origin = problem.At(Uniform(random, dimension));
        var derivatives = problem.Differentiate(origin);
        var gaps = Gaps(origin);
        var program = new QuadraticProgram(dimension, Solver(hessian));
        program.Solve(derivatives.At(origin), gaps);

        // Feasibility, the multipliers' signs and complementary slackness.
        for (var row = 0; row < gaps.Length; row++)
        {
            var gap = gaps[row] + Dot(derivatives.ConstraintJacobian[row], program.Direction);
            var multiplier = program.Multipliers[row];
            Assert.InRange(gap, row < equalities || multiplier != 0 ? -Tolerance : double.MinValue, Tolerance);
            Assert.True(row < equalities || multiplier >= 0);
        }

        // Stationarity. What remains of the Lagrangian's gradient is a bound's multiplier: 0 unless that bound is active.
        for (var index = 0; index < dimension; index++)
        {
            var gene = origin.Genes[index] + GeneRange * program.Direction[index];
            var column = Array.ConvertAll(derivatives.ConstraintJacobian, row => row[index]);
            var remainder = Dot(hessian[index], program.Direction) + derivatives.Gradient[index] + Dot(column, program.Multipliers);
            Assert.InRange(gene, -1 - Tolerance, 1 + Tolerance);
            Assert.True(remainder < Tolerance || gene < -1 + Tolerance, "Only an active lower bound may leave a positive remainder.");
            Assert.True(remainder > -Tolerance || gene > 1 - Tolerance, "Only an active upper bound may leave a negative remainder.");
        }

        AssertClose(Array.ConvertAll(hessian, row => -Dot(row, program.Direction)), program.Stationarity, Tolerance);
    }

    private static Action<double[]> Solver(double[][] hessian) =>
        vector => Assert.True(Algebra.TrySolve([.. hessian.SelectMany(row => row)], vector));
}
