using static TwinkleGa.Benchmarks.Combinatorial.Generator;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>The families on which the constants of the combinatorial search were tuned.</summary>
internal static class TuningFamilies
{
    public static Family[] All { get; } =
    [
        new("Tour", [40, 150], Tour),
        new("FlowShop", [20, 50], FlowShop),
        new("Tardiness", [30, 100], Tardiness),
        new("QuadraticAssignment", [20, 60], QuadraticAssignment),
        new("Knapsack", [50, 200], Knapsack),
        new("SetCover", [60, 150], SetCover),
        new("Medians", [40, 100], Medians),
        new("MaxCut", [60, 200], MaxCut),
        new("Bisection", [40, 120], Bisection),
        new("Colouring", [40, 100], Colouring),
        new("LoadBalance", [30, 100], LoadBalance),
        new("Assignment", [30, 100], Assignment),
    ];

    private static ProblemDefinition Tour(Generator data)
    {
        var distances = data.Distances(data.Size);
        return Minimize(data.Order, order => RoundTrip(distances, order));
    }

    private static ProblemDefinition FlowShop(Generator data)
    {
        const int Machines = 10;
        var times = Enumerable.Range(0, data.Size).Select(_ => Array.ConvertAll(data.Wholes(1, 99, Machines), time => (int)time)).ToArray();
        return Minimize(data.Order, order =>
        {
            Span<int> free = stackalloc int[Machines];
            foreach (var job in order)
            {
                var done = 0;
                var needs = times[(int)job];
                for (var machine = 0; machine < Machines; machine++)
                {
                    var wait = free[machine] - done;
                    done += (wait & ~(wait >> 31)) + needs[machine];
                    free[machine] = done;
                }
            }

            return free[^1];
        });
    }

    private static ProblemDefinition Tardiness(Generator data)
    {
        var times = data.Wholes(1, 100);
        var weights = data.Wholes(1, 10);
        var due = data.Wholes(10 * data.Size, 30 * data.Size);
        return Minimize(data.Order, order =>
        {
            var clock = 0.0;
            var cost = 0.0;
            foreach (var job in order)
            {
                clock += times[(int)job];
                cost += weights[(int)job] * Math.Max(0, clock - due[(int)job]);
            }

            return cost;
        });
    }

    private static ProblemDefinition QuadraticAssignment(Generator data)
    {
        var distances = data.Distances(data.Size);
        var flows = data.Edges(4, 9);
        return Minimize(data.Order, site =>
        {
            var cost = 0.0;
            foreach (var flow in flows)
            {
                cost += flow.Weight * distances[(int)site[flow.From]][(int)site[flow.To]];
            }

            return cost;
        });
    }

    /// <summary>Three limits, and values that follow the weights, as in Chu and Beasley's instances.</summary>
    private static ProblemDefinition Knapsack(Generator data)
    {
        var weights = data.Table(3, 1, 1000);
        double[] values = [.. data.Wholes(0, 500).Select((bonus, item) => bonus + Math.Round(weights.Average(row => row[item])))];
        var limits = weights.Select(row =>
            new NativeConstraint("fits", taken => Dot(row, taken), Relation.AtMost, Math.Round(row.Sum() / 4)));
        return Maximize(data.Subset(), taken => Dot(values, taken), [.. limits]);
    }

    private static ProblemDefinition SetCover(Generator data)
    {
        var costs = data.Wholes(10, 40);
        var needs = Enumerable.Range(0, data.Size)
            .Select(_ => Array.ConvertAll(data.Wholes(0, data.Size - 1, 5), set => (int)set)).ToArray();
        return Minimize(data.Subset(), taken => Dot(costs, taken), new NativeConstraint("covers", Uncovered, Relation.AtMost, 0));

        double Uncovered(ReadOnlySpan<double> taken)
        {
            var count = 0;
            foreach (var sets in needs)
            {
                count += taken[sets[0]] + taken[sets[1]] + taken[sets[2]] + taken[sets[3]] + taken[sets[4]] == 0 ? 1 : 0;
            }

            return count;
        }
    }

    private static ProblemDefinition Medians(Generator data)
    {
        var distances = Array.ConvertAll(data.Distances(data.Size), row => Array.ConvertAll(row, distance => (int)distance));
        return Minimize(data.Subset(data.Size / 8), open =>
        {
            Span<int> nearest = stackalloc int[open.Length];
            nearest.Fill(short.MaxValue);
            for (var site = 0; site < open.Length; site++)
            {
                for (var client = 0; open[site] == 1 && client < nearest.Length; client++)
                {
                    var saving = distances[site][client] - nearest[client];
                    nearest[client] += saving & (saving >> 31);
                }
            }

            var total = 0;
            foreach (var distance in nearest)
            {
                total += distance;
            }

            return total;
        });
    }

    private static ProblemDefinition MaxCut(Generator data)
    {
        var edges = data.Edges(3, 9);
        return Maximize(data.Flags, side => Cut(edges, side));
    }

    private static ProblemDefinition Bisection(Generator data)
    {
        var edges = data.Edges(3, 9);
        var halves = new NativeConstraint("halves", side => side.Count(1.0), Relation.Equal, data.Size / 2);
        return Minimize(data.Flags, side => Cut(edges, side), halves);
    }

    /// <summary>Too few colours, so that some conflicts remain.</summary>
    private static ProblemDefinition Colouring(Generator data)
    {
        var edges = data.Edges(6, 3);
        var total = edges.Sum(edge => edge.Weight);
        return Minimize(data.Choices(3), colours => total - Cut(edges, colours));
    }

    /// <summary>The makespan on unrelated machines.</summary>
    private static ProblemDefinition LoadBalance(Generator data)
    {
        const int Machines = 6;
        var times = data.Table(Machines, 20, 100);
        return Minimize(data.Integers(Machines), machines =>
        {
            Span<double> loads = stackalloc double[Machines];
            var longest = 0.0;
            for (var job = 0; job < machines.Length; job++)
            {
                loads[(int)machines[job]] += times[(int)machines[job]][job];
            }

            foreach (var load in loads)
            {
                longest = Math.Max(longest, load);
            }

            return longest;
        });
    }

    /// <summary>Generalized assignment, of Martello and Toth's type C.</summary>
    private static ProblemDefinition Assignment(Generator data)
    {
        const int Agents = 5;
        var costs = data.Table(Agents, 10, 50);
        var limits = data.Table(Agents, 5, 25).Select((needs, agent) =>
            new NativeConstraint("fits", agents => Load(needs, agents, agent), Relation.AtMost, Math.Round(0.8 * needs.Sum() / Agents)));
        return Minimize(data.Choices(Agents), Cost, [.. limits]);

        double Cost(ReadOnlySpan<double> agents)
        {
            var cost = 0.0;
            for (var job = 0; job < agents.Length; job++)
            {
                cost += costs[(int)agents[job]][job];
            }

            return cost;
        }
    }
}
