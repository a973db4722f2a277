using static TwinkleGa.Benchmarks.Combinatorial.Generator;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>The families on which Auto was not run until its tuning was over.</summary>
internal static class HeldOutFamilies
{
    public static Family[] All { get; } =
    [
        new("Changeovers", [30, 80], Changeovers),
        new("Ranking", [30, 100], Ranking),
        new("Deliveries", [25, 80], Deliveries),
        new("QuadraticKnapsack", [50, 150], QuadraticKnapsack),
        new("MaxSat", [60, 200], MaxSat),
        new("Hosting", [30, 80], Hosting),
    ];

    /// <summary>An asymmetric tour.</summary>
    private static ProblemDefinition Changeovers(Generator data)
    {
        var times = data.Table(data.Size, 10, 200);
        return Minimize(data.Order, order => RoundTrip(times, order));
    }

    /// <summary>Linear ordering: the weight of the preferences that an order goes against.</summary>
    private static ProblemDefinition Ranking(Generator data)
    {
        var preferences = data.Edges(5, 9);
        return Minimize(data.Order, order =>
        {
            Span<int> places = stackalloc int[order.Length];
            for (var place = 0; place < order.Length; place++)
            {
                places[(int)order[place]] = place;
            }

            var broken = 0.0;
            foreach (var preference in preferences)
            {
                broken += (places[preference.From] > places[preference.To] ? 1 : 0) * preference.Weight;
            }

            return broken;
        });
    }

    /// <summary>Vehicle routing: the van goes back to the depot whenever the next order does not fit.</summary>
    private static ProblemDefinition Deliveries(Generator data)
    {
        const double Capacity = 100;
        var depot = data.Size;
        var distances = data.Distances(data.Size + 1);
        var demands = data.Wholes(1, 20);
        return Minimize(data.Order, order =>
        {
            var length = 0.0;
            var load = 0.0;
            var last = depot;
            foreach (var stop in order)
            {
                if (load + demands[(int)stop] > Capacity)
                {
                    length += distances[last][depot];
                    last = depot;
                    load = 0;
                }

                length += distances[last][(int)stop];
                load += demands[(int)stop];
                last = (int)stop;
            }

            return length + distances[last][depot];
        });
    }

    private static ProblemDefinition QuadraticKnapsack(Generator data)
    {
        var weights = data.Wholes(1, 50);
        var values = data.Wholes(1, 100);
        var synergies = data.Edges(4, 100);
        var fits = new NativeConstraint("fits", taken => Dot(weights, taken), Relation.AtMost, Math.Round(weights.Sum() / 3));
        return Maximize(data.Subset(), Value, fits);

        double Value(ReadOnlySpan<double> taken)
        {
            var value = Dot(values, taken);
            foreach (var pair in synergies)
            {
                value += pair.Weight * taken[pair.From] * taken[pair.To];
            }

            return value;
        }
    }

    /// <summary>The weight of the broken clauses, of which there are too many to meet.</summary>
    private static ProblemDefinition MaxSat(Generator data)
    {
        const int ClausesPerVariable = 7;
        var weights = data.Wholes(1, 9, ClausesPerVariable * data.Size);
        var variables = Array.ConvertAll(data.Wholes(0, data.Size - 1, 3 * weights.Length), variable => (int)variable);
        var signs = data.Wholes(0, 1, variables.Length);
        return Minimize(data.Flags, truth =>
        {
            var broken = 0.0;
            for (var first = 0; first < variables.Length; first += 3)
            {
                broken += weights[first / 3] * Math.Abs((truth[variables[first]] - signs[first])
                    * (truth[variables[first + 1]] - signs[first + 1]) * (truth[variables[first + 2]] - signs[first + 2]));
            }

            return broken;
        });
    }

    /// <summary>Machines on hosts of limited memory, with the least traffic between hosts.</summary>
    private static ProblemDefinition Hosting(Generator data)
    {
        const int Hosts = 6;
        var memory = data.Wholes(1, 16);
        var traffic = data.Edges(2, 20);
        var capacity = Math.Round(1.1 * memory.Sum() / Hosts);
        var limits = Enumerable.Range(0, Hosts)
            .Select(host => new NativeConstraint("fits", hosts => Load(memory, hosts, host), Relation.AtMost, capacity));
        return Minimize(data.Choices(Hosts), hosts => Cut(traffic, hosts), [.. limits]);
    }
}
