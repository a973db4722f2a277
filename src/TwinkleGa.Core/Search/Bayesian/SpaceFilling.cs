using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>Points for when the models have nothing to go on.</summary>
internal static class SpaceFilling
{
    /// <summary>The first points keep this share of each range away from its bounds. Tuned on the SmallBudgets suite.</summary>
    private const double Inset = 0.2;

    // These bound the time of a suggestion, and were not tuned.
    private const int Candidates = 30;
    private const int MostDraws = 2000;
    private const int MostListed = 20_000;

    /// <summary>The centre, and a Latin hypercube in which each choice is taken about equally often.</summary>
    public static List<double[]> Design(FeatureMap map, int count, RandomSource random)
    {
        List<double[]> points = [.. Enumerable.Range(0, count).Select(_ => map.Space.Draw(random))];
        for (var number = 0; number < map.Numbers.Length; number++)
        {
            var strata = Shuffled(count - 1, random);
            for (var row = 0; row < count; row++)
            {
                var share = row == 0 ? 0.5 : Inset + (1 - 2 * Inset) * (strata[row - 1] + random.NextUniform()) / (count - 1);
                points[row][map.Numbers[number]] = map.GeneOf(number).Draw(share);
            }
        }

        foreach (var variable in map.ItemVariables.Where(variable => map.DomainOf(variable).Genes.Length == 1))
        {
            var choices = Shuffled((int)map.DomainOf(variable).Count, random);
            var rows = Shuffled(count, random);
            for (var row = 0; row < count; row++)
            {
                map.DomainOf(variable).WriteValue(choices[row % choices.Length], map.Space.Slice(points[rows[row]].AsSpan(), variable));
            }
        }

        return points;
    }

    /// <summary>Of a few random points, the one furthest from the others. Null when every point of a small space is taken.</summary>
    public static double[]? FarFrom(List<double[]> others, FeatureMap map, PointFilter filter, RandomSource random)
    {
        var metric = new FeatureMetric(map.Axes);
        var drawn = Enumerable.Range(0, (int)Math.Min(MostDraws, map.Space.PointCount)).Select(_ => map.Space.Draw(random));
        var far = drawn.Where(filter.Admit).Take(Candidates).MaxBy(genes => metric.Clearance(map.ToFeatures(genes), others));
        if (far is not null)
        {
            return far;
        }

        // A forbidden point costs nothing, and shows the optimizer that no other is left.
        var count = map.Space.PointCount;
        var rest = count <= MostListed ? Enumerable.Range(0, (int)count).Select(number => Listed(map, number)) : drawn;
        return rest.FirstOrDefault(filter.Admit) ?? rest.FirstOrDefault(filter.IsFree);
    }

    private static double[] Listed(FeatureMap map, int number)
    {
        var genes = new double[map.Space.Width];
        map.Space.WritePoint(number, genes);
        return genes;
    }

    private static int[] Shuffled(int count, RandomSource random) => [.. Enumerable.Range(0, count).OrderBy(_ => random.NextBits())];
}
