namespace TwinkleGa.Core.Fronts;

/// <summary>Takes the units out of a front: in each goal its best cost becomes 0 and its worst 1.</summary>
internal sealed record GoalScale(double[] Ideal, double[] Ranges)
{
    /// <summary>The customary reference of a hypervolume in scaled costs, which gives the ends of a front a share too.</summary>
    public const double Reference = 1.1;

    // A point that pays 500 times what it gains is dominance-resistant (Ikeda et al. 2001), and must not set the scale.
    private const double LeastTradeOff = 0.002;

    // A few points that lie beyond half of a goal's range, while all others lie within a twentieth of it, hold a penalty value.
    private const double ShareOfOrdinary = 0.05;
    private const int FewestOrdinary = 3;

    // Bounds the work. It was not tuned.
    private const int MostOutliers = 32;

    public static GoalScale Of(IReadOnlyList<double[]> front)
    {
        var points = new List<double[]>(front);
        var scale = Spanning(points);
        for (var dropped = 0; dropped < MostOutliers && points.Count > 2 * scale.Ideal.Length; dropped++)
        {
            if (!scale.RemovePenalties(points) && !(scale.FindOutlier(points) is { } outlier && points.Remove(outlier)))
            {
                break;
            }

            scale = Spanning(points);
        }

        return scale;
    }

    /// <summary>A goal in which all points agree gets the range 1.</summary>
    [MethodImpl(Jit.Hot)]
    public static GoalScale Spanning(List<double[]> points)
    {
        double[] ideal = [.. points[0]];
        double[] worst = [.. points[0]];
        foreach (var point in points)
        {
            for (var goal = 0; goal < point.Length; goal++)
            {
                ideal[goal] = point[goal] < ideal[goal] ? point[goal] : ideal[goal];
                worst[goal] = point[goal] > worst[goal] ? point[goal] : worst[goal];
            }
        }

        var ranges = worst.Zip(ideal, (most, least) => Math.Min(most - least, double.MaxValue));
        return new(ideal, [.. ranges.Select(range => double.IsNormal(range) ? range : 1)]);
    }

    [MethodImpl(Jit.Inlined)]
    public double Apply(double cost, int goal) => cost / Ranges[goal] - Ideal[goal] / Ranges[goal];

    [MethodImpl(Jit.Hot)]
    public double[] Apply(double[] costs)
    {
        var scaled = new double[costs.Length];
        for (var goal = 0; goal < scaled.Length; goal++)
        {
            scaled[goal] = Apply(costs[goal], goal);
        }

        return scaled;
    }

    /// <summary>The place of the best compromise: the point whose worst goal is least far from its best (augmented Tchebycheff).</summary>
    [MethodImpl(Jit.Hot)]
    public int FindCompromise(IReadOnlyList<double[]> front)
    {
        // Small, so that the other goals decide only between near ties. A Euclidean distance picks a corner of a concave front.
        const double Augmentation = 0.01;
        var nearest = 0;
        var least = double.PositiveInfinity;
        for (var index = 0; index < front.Count; index++)
        {
            var costs = front[index];
            var worst = 0.0;
            var sum = 0.0;
            for (var goal = 0; goal < costs.Length; goal++)
            {
                var shortfall = Math.Max(0, Apply(costs[goal], goal));
                worst = Math.Max(worst, shortfall);
                sum += shortfall;
            }

            var distance = worst + Augmentation * sum;
            if (distance < least || (distance == least && costs[0] < front[nearest][0]))
            {
                nearest = index;
                least = distance;
            }
        }

        return nearest;
    }

    /// <summary>For each goal, the place of its best point. Among equals the other goals decide.</summary>
    public int[] FindEnds(IReadOnlyList<double[]> front)
    {
        var ends = new int[Ideal.Length];
        for (var index = 1; index < front.Count; index++)
        {
            for (var goal = 0; goal < ends.Length; goal++)
            {
                var costs = front[index];
                var best = front[ends[goal]];
                if (costs[goal] < best[goal] || (costs[goal] == best[goal] && Apply(costs).Sum() < Apply(best).Sum()))
                {
                    ends[goal] = index;
                }
            }
        }

        return ends;
    }

    private bool RemovePenalties(List<double[]> points)
    {
        for (var goal = 0; goal < Ideal.Length; goal++)
        {
            bool IsFar(double[] point) => Apply(point[goal], goal) > 0.5;
            var ordinary = points.FindAll(point => !IsFar(point));
            if (ordinary.Count >= Math.Max(FewestOrdinary, points.Count / 2)
                && ordinary.Max(point => Apply(point[goal], goal)) is > 0 and < ShareOfOrdinary && points.RemoveAll(IsFar) > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An outlier squeezes the rest, whose far end then looks like one too. So the worst bargain of all goes first.</summary>
    [MethodImpl(Jit.Hot)]
    private double[]? FindOutlier(List<double[]> points)
    {
        double[]? outlier = null;
        var least = LeastTradeOff;
        for (var goal = 0; goal < Ideal.Length; goal++)
        {
            var worst = points[0];
            foreach (var point in points)
            {
                worst = point[goal] > worst[goal] ? point : worst;
            }

            foreach (var point in points)
            {
                // Only a price that changes the scale by a tenth counts, which leaves the steep ends of a smooth front alone.
                var price = (worst[goal] - point[goal]) / Ranges[goal];
                if (price > Reference - 1 && Advantage(worst, point) / price is var tradeOff && tradeOff < least)
                {
                    outlier = worst;
                    least = tradeOff;
                }
            }
        }

        return outlier;
    }

    /// <summary>The most by which the first beats the second in any goal.</summary>
    [MethodImpl(Jit.Inlined)]
    private double Advantage(double[] first, double[] second)
    {
        var most = 0.0;
        for (var goal = 0; goal < first.Length; goal++)
        {
            most = Math.Max(most, (second[goal] - first[goal]) / Ranges[goal]);
        }

        return most;
    }
}
