using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Core.Search.Genetic;

/// <summary>What ranks an individual where there are several goals.</summary>
/// <param name="Costs">Null unless it is feasible.</param>
/// <param name="SquaredViolations">As in the paper's penalty; infinite for a failure.</param>
internal readonly record struct GoalScores(double[]? Costs, double SquaredViolations)
{
    public static GoalScores Of(Trial trial, IReadOnlyList<Goal> goals) =>
        new(trial.Feasible ? Dominance.ToCosts(trial.Values, goals) : null, trial.SquaredViolations);
}

/// <summary>NSGA-II's order (Deb et al. 2002): by non-dominated front, within it by crowding distance, and infeasible ones last.</summary>
internal static class CrowdedRanking
{
    /// <summary>The places of the individuals, best first.</summary>
    public static int[] Sort(GoalScores[] scores)
    {
        var rows = Enumerable.Range(0, scores.Length).ToLookup(row => scores[row].Costs is not null);
        var costs = Array.ConvertAll(scores, score => score.Costs!);
        var feasible = SortIntoFronts(rows[true], costs).SelectMany(front => SortByCrowding(front, costs));
        return [.. feasible, .. rows[false].OrderBy(row => scores[row].SquaredViolations)];
    }

    /// <summary>In lexicographic order nothing dominates an earlier point, so each is placed once (Zhang et al. 2015).</summary>
    [MethodImpl(Jit.Hot)]
    private static List<List<int>> SortIntoFronts(IEnumerable<int> rows, double[][] costs)
    {
        List<List<int>> fronts = [];
        foreach (var row in rows.Order(Comparer<int>.Create((first, second) => costs[first].AsSpan().SequenceCompareTo(costs[second]))))
        {
            var low = 0;
            var high = fronts.Count;
            while (low < high)
            {
                var middle = (low + high) / 2;
                if (IsDominated(costs[row], fronts[middle], costs))
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle;
                }
            }

            if (low == fronts.Count)
            {
                fronts.Add([]);
            }

            fronts[low].Add(row);
        }

        return fronts;
    }

    /// <summary>With two goals only the front's latest member can dominate.</summary>
    [MethodImpl(Jit.Hot)]
    private static bool IsDominated(double[] point, List<int> front, double[][] costs)
    {
        var first = point.Length == 2 ? front.Count - 1 : 0;
        for (var place = front.Count - 1; place >= first; place--)
        {
            if (Dominance.Dominates(costs[front[place]], point))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<int> SortByCrowding(List<int> front, double[][] costs)
    {
        var distances = new double[front.Count];
        for (var goal = 0; goal < costs[front[0]].Length; goal++)
        {
            int[] order = [.. Enumerable.Range(0, front.Count).OrderBy(place => costs[front[place]][goal])];
            var values = Array.ConvertAll(order, place => costs[front[place]][goal]);
            var range = values[^1] - values[0];
            if (!double.IsNormal(range))
            {
                continue;
            }

            distances[order[0]] = double.PositiveInfinity;
            distances[order[^1]] = double.PositiveInfinity;
            for (var rank = 1; rank < order.Length - 1; rank++)
            {
                distances[order[rank]] += (values[rank + 1] - values[rank - 1]) / range;
            }
        }

        return Enumerable.Range(0, front.Count).OrderByDescending(place => distances[place]).Select(place => front[place]);
    }
}
