namespace TwinkleGa.Core.Fronts;

/// <summary>Chooses points that stand for a whole front. The compromise and the best point of each goal are always among them.</summary>
internal static class FrontSelection
{
    private const int Rays = 4096;

    // Bounds the work. It was not tuned.
    private const int ExchangeRounds = 3;

    /// <summary>The places of so many points, spread so that they keep as much of the hypervolume as they can.</summary>
    public static IEnumerable<int> Spread(IReadOnlyList<double[]> front, int count)
    {
        if (front.Count <= count)
        {
            return Enumerable.Range(0, front.Count);
        }

        var scale = GoalScale.Of(front);
        var required = Landmarks(front, scale);
        if (required.Count >= count)
        {
            return required.Take(count);
        }

        double[][] points = [.. front.Select(scale.Apply)];
        return scale.Ideal.Length == 2 ? CurveSelection.Spread(points, required, count) : SpreadOverSurface(points, required, count);
    }

    /// <summary>A quick way to at most so many: the best point in each box of the finest grid that has few enough boxes in use.</summary>
    public static HashSet<int> Thin(IReadOnlyList<double[]> front, int count)
    {
        const double Coarsening = 1.25;
        if (front.Count <= count)
        {
            return [.. Enumerable.Range(0, front.Count)];
        }

        var scale = GoalScale.Of(front);
        var landmarks = Landmarks(front, scale);
        double[][] points = [.. front.Select(scale.Apply)];
        int[] bestFirst = [.. Enumerable.Range(0, points.Length).OrderBy(index => points[index].Sum())];
        for (var side = Math.Pow(count, -1.0 / (scale.Ideal.Length - 1)) / 2; ; side *= Coarsening)
        {
            HashSet<int> kept = [.. landmarks, .. bestFirst.DistinctBy(index => Box(points[index], side))];
            if (kept.Count <= count)
            {
                return kept;
            }
        }
    }

    private static PointKey Box(double[] point, double side) =>
        PointKey.Of(Array.ConvertAll(point, cost => Math.Floor(Math.Clamp(cost, 0, GoalScale.Reference) / side)));

    private static List<int> Landmarks(IReadOnlyList<double[]> front, GoalScale scale) =>
        [.. scale.FindEnds(front).Prepend(scale.FindCompromise(front)).Distinct()];

    private static List<int> SpreadOverSurface(double[][] points, List<int> required, int count)
    {
        var reference = Array.ConvertAll(points[0], _ => GoalScale.Reference);
        if (reference.Length > Hypervolume.MostExactGoals)
        {
            return AddGreedily(new SampledRegion(reference, reference, Rays), points, required, count);
        }

        var region = new ExactRegion(reference);
        var chosen = AddGreedily(region, points, required, count);
        for (var round = 0; round < ExchangeRounds; round++)
        {
            Exchange(region, points, chosen, required.Count);
        }

        return chosen;
    }

    /// <summary>A gain can only shrink as the set grows, so only the leading point's is measured again (Minoux's lazy greedy).</summary>
    private static List<int> AddGreedily(IDominatedRegion region, double[][] points, List<int> required, int count)
    {
        List<int> chosen = [.. required];
        chosen.ForEach(index => region.Add(points[index]));
        var queue = new PriorityQueue<int, double>(
            Enumerable.Range(0, points.Length).Except(required).Select(index => (index, -region.Gain(points[index]))));
        while (chosen.Count < count)
        {
            var leader = queue.Dequeue();
            var priority = -region.Gain(points[leader]);
            if (queue.TryPeek(out _, out var next) && priority > next)
            {
                queue.Enqueue(leader, priority);
            }
            else
            {
                chosen.Add(leader);
                region.Add(points[leader]);
            }
        }

        return chosen;
    }

    /// <summary>Each chosen point gives way to the best of those to which it is the nearest.</summary>
    private static void Exchange(ExactRegion region, double[][] points, List<int> chosen, int fixedPlaces)
    {
        double[][] centres = [.. chosen.Select(index => points[index])];
        var cells = Enumerable.Range(0, points.Length).Except(chosen).ToLookup(index => FindNearest(centres, points[index]));
        for (var place = fixedPlaces; place < chosen.Count; place++)
        {
            region.Remove(centres[place]);
            chosen[place] = cells[place].Prepend(chosen[place]).MaxBy(index => region.Gain(points[index]));
            region.Add(points[chosen[place]]);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static int FindNearest(double[][] centres, double[] point)
    {
        var nearest = 0;
        var least = double.PositiveInfinity;
        for (var index = 0; index < centres.Length; index++)
        {
            var squares = 0.0;
            for (var goal = 0; goal < point.Length; goal++)
            {
                squares += (centres[index][goal] - point[goal]) * (centres[index][goal] - point[goal]);
            }

            if (squares < least)
            {
                nearest = index;
                least = squares;
            }
        }

        return nearest;
    }
}
