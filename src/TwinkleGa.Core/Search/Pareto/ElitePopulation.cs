using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>
/// The population. Infeasible members leave first, then dominated ones, and then those that are nearest to being dominated
/// (shift-based density estimation; Li, Yang and Liu 2014), which acts like selection by hypervolume at any number of goals.
/// </summary>
internal sealed class ElitePopulation
{
    // Tuned on the tuning part of the Goals suite.
    private const double LeaderShare = 0.8;

    private readonly List<Member> _newcomers = [];
    private double[][] _scaled = [];
    private double[] _isolation = [];

    /// <summary>The leaders, and then the others from better to worse.</summary>
    public Member[] Members { get; private set; } = [];

    /// <summary>How many members no other beats.</summary>
    public int LeaderCount { get; private set; }

    /// <summary>The members and the newcomers.</summary>
    public Member[] Everyone => [.. _newcomers, .. Members];

    /// <summary>Null while there are no members.</summary>
    public GoalScale? Scale { get; private set; }

    /// <summary>It takes part from the next <see cref="Select"/> on.</summary>
    public void Add(Member member) => _newcomers.Add(member);

    public Member? Find(double[] genes) => Array.Find(Everyone, member => member.Genes.AsSpan().SequenceEqual(genes));

    public void Select(int capacity)
    {
        var all = Everyone;
        _newcomers.Clear();
        if (all.Length == 0)
        {
            return;
        }

        var feasible = Array.FindAll(all, member => member.Feasible);
        var dominators = CountDominators(feasible);
        var leaders = feasible.Where((_, index) => dominators[index] == 0).ToList();
        var followers = Enumerable.Range(0, feasible.Length).Where(index => dominators[index] > 0).OrderBy(index => dominators[index]);
        var infeasible = all.Where(member => !member.Feasible).OrderBy(member => member.Violation);

        // A few leaders say little about the goals' sizes.
        Scale = leaders.Count > all[0].Costs.Length
            ? GoalScale.Of(leaders.ConvertAll(member => member.Costs))
            : GoalScale.Spanning([.. (feasible.Length > 1 ? feasible : all).Select(member => member.Costs)]);
        var kept = leaders.Count == 0 ? [] : Thin(leaders, capacity);
        Members = [.. kept.Concat(followers.Select(index => feasible[index])).Concat(infeasible).Take(capacity)];
        LeaderCount = kept.Count;
        _scaled = Array.ConvertAll(Members, member => Scale.Apply(member.Costs));
    }

    /// <summary>The place of a parent: mostly a leader, and rather one that stands alone.</summary>
    public int DrawParent(RandomSource random)
    {
        if (LeaderCount == 0 || random.NextUniform() >= LeaderShare)
        {
            return Math.Min(random.NextIndex(Members.Length), random.NextIndex(Members.Length));
        }

        var first = random.NextIndex(LeaderCount);
        var second = random.NextIndex(LeaderCount);
        return _isolation[second] > _isolation[first] ? second : first;
    }

    /// <summary>The place of the nearest, in the goals, of so many random members other than the two given.</summary>
    [MethodImpl(Jit.Hot)]
    public int DrawNeighbour(RandomSource random, int draws, int centre, int taken = -1)
    {
        var nearest = centre;
        var least = double.PositiveInfinity;
        for (var draw = 0; draw < draws && Members.Length > 1; draw++)
        {
            var other = random.NextOtherIndex(Members.Length, centre);
            var squares = SquaredExcess(_scaled[other], _scaled[centre]) + SquaredExcess(_scaled[centre], _scaled[other]);
            if (squares < least && other != taken)
            {
                nearest = other;
                least = squares;
            }
        }

        return nearest;
    }

    /// <summary>Of equal members the first counts as dominating the others, so a newcomer can drift along a plateau.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[] CountDominators(Member[] members)
    {
        var counts = new int[members.Length];
        for (var first = 0; first < members.Length; first++)
        {
            var costs = members[first].Costs;
            for (var second = first + 1; second < members.Length; second++)
            {
                var others = members[second].Costs;
                var worse = 0;
                var better = 0;
                for (var goal = 0; goal < costs.Length; goal++)
                {
                    worse |= costs[goal] > others[goal] ? 1 : 0;
                    better |= costs[goal] < others[goal] ? 1 : 0;
                }

                counts[second] += 1 - worse;
                counts[first] += worse & (1 - better);
            }
        }

        return counts;
    }

    [MethodImpl(Jit.Inlined)]
    private static double SquaredExcess(double[] costs, double[] limits)
    {
        var squares = 0.0;
        for (var goal = 0; goal < costs.Length; goal++)
        {
            // Twice the excess, or 0, without a branch that the processor could not predict.
            var difference = costs[goal] - limits[goal];
            var excess = difference + Math.Abs(difference);
            squares += excess * excess;
        }

        return squares;
    }

    /// <summary>Drops the least isolated leader, one at a time. The best in each goal stays.</summary>
    [MethodImpl(Jit.Hot)]
    private List<Member> Thin(List<Member> leaders, int capacity)
    {
        var costs = leaders.ConvertAll(member => member.Costs);
        var points = costs.ConvertAll(Scale!.Apply).ToArray();
        var ends = Scale.FindEnds(costs);
        var alive = Enumerable.Range(0, points.Length).ToList();
        var isolation = new double[points.Length];
        var nearest = new int[points.Length];
        alive.ForEach(Measure);
        while (alive.Count > capacity)
        {
            var dropped = alive[0];
            foreach (var index in alive)
            {
                dropped = isolation[index] < isolation[dropped] ? index : dropped;
            }

            alive.Remove(dropped);
            alive.FindAll(index => nearest[index] == dropped).ForEach(Measure);
        }

        _isolation = [.. alive.Select(index => isolation[index])];
        return alive.ConvertAll(index => leaders[index]);

        [MethodImpl(Jit.Hot)]
        void Measure(int index)
        {
            isolation[index] = double.PositiveInfinity;
            if (Array.IndexOf(ends, index) >= 0)
            {
                return;
            }

            foreach (var other in alive)
            {
                var squares = SquaredExcess(points[other], points[index]);
                if (squares < isolation[index] && other != index)
                {
                    isolation[index] = squares;
                    nearest[index] = other;
                }
            }
        }
    }
}
