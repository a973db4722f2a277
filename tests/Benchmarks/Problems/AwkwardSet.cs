using TwinkleGa.Core.Randomness;
using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Problems on which slopes are of little use: combinatorial ones, blind limits, and kinks under constraints.</summary>
internal static class AwkwardSet
{
    public static TestProblem[] All(int seed)
    {
        var random = new RandomSource(-seed);
        return
        [
            Knapsack(random, 50), Chain(random, 12, 5), Queens(10), Lattice(random, 8),
            PassOrFail(5), FailsOutside(5), KinkedEquality(8), RoundedEquality(6), FewestCoins(random, 6),
        ];
    }

    private static TestProblem Knapsack(RandomSource random, int items)
    {
        int[] weights = [.. Enumerable.Range(0, items).Select(_ => 5 + random.NextIndex(55))];
        var (prices, best) = (Array.ConvertAll(weights, weight => weight + random.NextIndex(25)), new double[weights.Sum() / 3]);
        for (var item = 0; item < items; item++)
        {
            for (var room = best.Length - 1; room >= weights[item]; room--)
            {
                best[room] = Max(best[room], best[room - weights[item]] + prices[item]);
            }
        }

        return Design(nameof(Knapsack), -best[^1], [], Times(items, Whole(0, 1)),
            x => -Total(x, (taken, item) => taken * prices[item]),
            AtMost(x => Total(x, (taken, item) => taken * weights[item]), best.Length - 1));
    }

    /// <summary>Each two neighbouring choices have a random cost.</summary>
    private static TestProblem Chain(RandomSource random, int links, int choices)
    {
        double[] costs = [.. Enumerable.Range(0, links * choices * choices).Select(_ => random.NextUniform())];
        double Cost(int link, double from, double to) => costs[(int)((link * choices + from) * choices + to)];
        var cheapest = Enumerable.Range(0, links).Aggregate(new double[choices], (before, link) =>
            [.. Enumerable.Range(0, choices).Select(to => before.Select((cost, from) => cost + Cost(link, from, to)).Min())]);
        return Design(nameof(Chain), cheapest.Min(), [], Times(links + 1, OneOf(choices)), x =>
        {
            var path = x.ToArray();
            return Total(x[1..], (to, link) => Cost(link, path[link], to));
        });
    }

    private static TestProblem Queens(int size) => Design(nameof(Queens), 1, [], Times(size, Whole(1, size)), x =>
    {
        var rows = x.ToArray();
        return 1 + Total(x, (row, column) =>
            Total(rows.AsSpan(0, column), (other, earlier) => other == row || Abs(other - row) == column - earlier ? 1 : 0));
    });

    /// <summary>A narrow, slanting valley through whole numbers.</summary>
    private static TestProblem Lattice(RandomSource random, int size)
    {
        var placement = new Placement(size, random);
        var (axes, centre) = (placement.Rotation(), Array.ConvertAll(placement.Point(300), Floor));
        return Design(nameof(Lattice), 1, centre, Times(size, Whole(-1000, 1000)), x =>
        {
            var point = x.ToArray();
            return 1 + axes.Select((axis, rank) =>
                Pow(3, rank) * Square(Total(point, (value, index) => axis[index] * (value - centre[index])))).Sum();
        });
    }

    /// <summary>An exact sum of a few whole numbers with wide ranges.</summary>
    private static TestProblem FewestCoins(RandomSource random, int kinds)
    {
        int[] coins = [.. Enumerable.Range(0, kinds).Select(_ => 5 + random.NextIndex(95))];
        var amount = coins.Sum(coin => coin * (1 + random.NextIndex(3)));
        var fewest = new double[amount + 1];
        for (var sum = 1; sum <= amount; sum++)
        {
            fewest[sum] = coins.Min(coin => coin <= sum ? fewest[sum - coin] + 1 : double.PositiveInfinity);
        }

        return Design(nameof(FewestCoins), fewest[amount], [], Times(kinds, Whole(0, 50)),
            x => Sum(x, count => count), Exactly(x => Total(x, (count, kind) => count * coins[kind]), amount));
    }

    private static TestProblem PassOrFail(int size) => Design(nameof(PassOrFail), -Sqrt(size), [], Times(size, Real(-2, 2)),
        x => Sum(x, value => value), new NativeConstraint("in the ball", x => Sum(x, Square) <= 1 ? 1 : 0, Relation.Holds, 1));

    private static TestProblem FailsOutside(int size) => Design(nameof(FailsOutside), -Sqrt(size), [], Times(size, Real(-1.2, 1.2)),
        x => Sum(x, Square) <= 1 ? Sum(x, value => value) : double.NaN);

    private static TestProblem KinkedEquality(int size) => Design(nameof(KinkedEquality), 1, [], Times(size, Real(-3, 4)),
        x => x.ToArray().Max(), Exactly(x => Total(x, (value, index) => (index + 1) * Exp(value - 1)), size * (size + 1) / 2));

    /// <summary>As from a simulator that prints six decimals.</summary>
    private static TestProblem RoundedEquality(int size) => Design(nameof(RoundedEquality), size, [], Times(size, Real(0.1, 5)),
        x => Round(Sum(x, value => value), 6), Exactly(x => Round(Product(x), 6), 1));

    private static double Total(ReadOnlySpan<double> x, Func<double, int, double> term)
    {
        var total = 0.0;
        for (var index = 0; index < x.Length; index++)
        {
            total += term(x[index], index);
        }

        return total;
    }
}
