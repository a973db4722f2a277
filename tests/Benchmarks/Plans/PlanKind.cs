using TwinkleGa.Benchmarks.Combinatorial;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Benchmarks.Plans;

/// <summary>An instance, written as a user would write its block: one pass over the whole plan.</summary>
/// <param name="BestKnown">The least cost that any run of any solver has found.</param>
internal sealed record PlanKind(string Name, double BestKnown, Variable Variable, Action<Trial> Score, bool IsHeldOut = false)
{
    public static PlanKind[] All =>
    [
        new("Tour", 15325, new Generator(399).Order, Drive(Routes.Tour)),
        new("Capacities", 13590, new Generator(100).Order, Drive(Routes.Capacities)),
        new("Assignment", 6265, new Generator(Assignment.Tasks).Choices(Assignment.Agents), Assign()),
        new("Cover", 471, new Generator(Cover.Sets).Subset(), trial => Choose(trial, isCounted: false)),
        new("CountedCover", 471, new Generator(Cover.Sets).Subset(), trial => Choose(trial, isCounted: true)),
        new("Roster", 384, new Generator(Roster.People * Roster.Days).Choices(Roster.Crews.Length), Staff),
        new("Packing", 22, new Generator(Packing.Sizes.Length).Choices(Packing.Bins), Pack),
        new("TimeWindows", 18414, new Generator(100).Order, Drive(Routes.TimeWindows), IsHeldOut: true),
        new("JobShop", 1183, new Generator(JobShop.Size * JobShop.Size).Order, Schedule, IsHeldOut: true),
        new("Transport", 20558, new Generator(Transport.Depots * Transport.Shops).Integers(Transport.MostPallets + 1), Ship,
            IsHeldOut: true),
    ];

    /// <summary>Some of the same instances, as other users would declare them or state their rules.</summary>
    public static PlanKind[] OtherForms =>
    [
        new("Vans", 13590, Rounds, Share(Routes.Capacities)),
        new("CountedVans", 13590, Rounds, Total(Share(Routes.Capacities), Math.Sign)),
        new("SummedAssignment", 6265, new Generator(Assignment.Tasks).Choices(Assignment.Agents), Total(Assign(), excess => (int)excess)),
        new("GridRoster", 384, Duties, Staff),
        new("CountedRoster", 384, Duties, Total(Staff, excess => (int)excess)),
    ];

    public ProblemDefinition Problem => new(Name, new SearchSpace([Variable]), new PlanObjective(Score));

    private static Variable Rounds => new("x", new GroupedOrderDomain("x", new Generator(100).Order.Domain.Items!, Keys(13)));

    private static Variable Duties => new("x", new KeyedDomain("x", new("x", Keys(Roster.People), Keys(Roster.Days)),
        (ElementwiseDomain)new Generator(Roster.People * Roster.Days).Choices(Roster.Crews.Length).Domain));

    private static KeyList Keys(int count) => new("x", "-For", [.. Enumerable.Range(0, count).Cast<object>()], key => $"{key}");

    /// <summary>Shows the search only a total over all comparisons, of what each one's violation counts for.</summary>
    private static Action<Trial> Total(Action<Trial> score, Func<double, int> count) => trial =>
    {
        score(trial);
        var total = 0;
        foreach (var comparison in trial.Comparisons)
        {
            total += count(comparison.Violation);
        }

        trial.Reset(trial.Buffer, trial.Offset);
        trial.Add(new(0, total, Relation.Equal, 0));
    };

    /// <summary>The entries after the stops' divide the vans.</summary>
    private static Action<Trial> Share(Routes routes) => trial =>
    {
        var (length, load, last) = (0, 0, 0);
        for (var place = 0; place <= trial.Point.Length; place++)
        {
            var stop = place < trial.Point.Length && trial.Point[place] + 1 < routes.Loads.Length ? (int)trial.Point[place] + 1 : 0;
            if (stop == 0)
            {
                trial.Add(new(0, load, Relation.AtMost, routes.Capacity));
            }

            (length, load, last) = (length + routes.Distances[last][stop], stop == 0 ? 0 : load + routes.Loads[stop], stop);
        }

        trial.Value = length;
    };

    /// <summary>A new van starts where the next stop does not fit, or cannot be reached in time.</summary>
    private static Action<Trial> Drive(Routes routes) => trial =>
    {
        var (length, load, clock, last) = (0, 0, 0, 0);
        foreach (var item in trial.Point)
        {
            var stop = (int)item + 1;
            if (load + routes.Loads[stop] > routes.Capacity || clock + routes.Distances[last][stop] - routes.Opens[stop] > routes.Window)
            {
                (length, load, clock, last) = (length + routes.Distances[last][0], 0, 0, 0);
            }

            var leg = routes.Distances[last][stop];
            clock = Math.Max(clock + leg, routes.Opens[stop]) + Routes.Service;
            (length, load, last) = (length + leg, load + routes.Loads[stop], stop);
        }

        trial.Value = length + routes.Distances[last][0];
    };

    /// <summary>An item stands for the next step of its job.</summary>
    private static void Schedule(Trial trial)
    {
        Span<int> steps = stackalloc int[JobShop.Size];
        Span<int> jobs = stackalloc int[JobShop.Size];
        Span<int> machines = stackalloc int[JobShop.Size];
        var end = 0;
        foreach (var item in trial.Point)
        {
            var job = (int)item / JobShop.Size;
            var step = steps[job]++;
            ref var machine = ref machines[JobShop.Machines[job][step]];
            jobs[job] = machine = Math.Max(jobs[job], machine) + JobShop.Times[job][step];
            end = Math.Max(end, machine);
        }

        trial.Value = end;
    }

    private static Action<Trial> Assign()
    {
        int[] capacities = [.. Enumerable.Range(0, Assignment.Agents).Select(Assignment.Capacity)];
        return trial =>
        {
            Span<int> loads = stackalloc int[Assignment.Agents];
            var cost = 0;
            for (var task = 0; task < Assignment.Tasks; task++)
            {
                var agent = (int)trial.Point[task];
                loads[agent] += Assignment.Needs[task][agent];
                cost += Assignment.Costs[task][agent];
            }

            trial.Value = cost;
            for (var agent = 0; agent < loads.Length; agent++)
            {
                trial.Add(new(0, loads[agent], Relation.AtMost, capacities[agent]));
            }
        };
    }

    /// <param name="isCounted">Whether the search sees only how many rows are not covered.</param>
    private static void Choose(Trial trial, bool isCounted)
    {
        var taken = trial.Point;
        var (cost, bare) = (0.0, 0);
        for (var set = 0; set < Cover.Sets; set++)
        {
            cost += taken[set] * Cover.Costs[set];
        }

        foreach (var row in Cover.Rows)
        {
            var covers = 0.0;
            foreach (var set in row)
            {
                covers += taken[set];
            }

            bare += covers == 0 ? 1 : 0;
            if (!isCounted)
            {
                trial.Add(new(1, covers, Relation.AtLeast, 1));
            }
        }

        trial.Value = cost;
        if (isCounted)
        {
            trial.Add(new(0, bare, Relation.AtMost, 0));
        }
    }

    private static void Staff(Trial trial)
    {
        var duties = trial.Point;
        var shifts = Roster.Crews.Length;
        Span<int> crews = stackalloc int[Roster.Days * shifts];
        var (cost, early, tired) = (0, 0, 0);
        for (var person = 0; person < Roster.People; person++)
        {
            var (load, run, before) = (0, 0, 0);
            for (var day = 0; day < Roster.Days; day++)
            {
                var shift = (int)duties[person * Roster.Days + day];
                crews[day * shifts + shift]++;
                run = shift == 0 ? 0 : run + 1;
                load += Math.Sign(shift);
                cost += Math.Sign(shift) * Roster.Prices[person * Roster.Days + day][shift];
                early += shift > 0 && shift < before ? 1 : 0;
                tired += run > Roster.LongestRun ? 1 : 0;
                before = shift;
            }

            cost += (load - Roster.FairLoad) * (load - Roster.FairLoad);
        }

        trial.Value = cost;
        trial.Add(new(0, early, Relation.AtMost, 0));
        trial.Add(new(1, tired, Relation.AtMost, 0));
        for (var slot = 0; slot < crews.Length; slot++)
        {
            if (slot % shifts > 0)
            {
                trial.Add(new(2, crews[slot], Relation.Equal, Roster.Crews[slot % shifts]));
            }
        }
    }

    /// <summary>Only the bins in use are compared, so the list of comparisons varies.</summary>
    private static void Pack(Trial trial)
    {
        Span<int> loads = stackalloc int[2 * Packing.Bins];
        for (var item = 0; item < Packing.Sizes.Length; item++)
        {
            loads[(int)trial.Point[item]] += Packing.Sizes[item][0];
            loads[(int)trial.Point[item] + Packing.Bins] += Packing.Sizes[item][1];
        }

        trial.Value = Packing.Bins - loads[..Packing.Bins].Count(0);
        for (var slot = 0; slot < loads.Length; slot++)
        {
            if (loads[slot] > 0)
            {
                trial.Add(new(slot / Packing.Bins, loads[slot], Relation.AtMost, Packing.Capacity));
            }
        }
    }

    private static void Ship(Trial trial)
    {
        Span<double> received = stackalloc double[Transport.Shops];
        var cost = 0.0;
        for (var depot = 0; depot < Transport.Depots; depot++)
        {
            var sent = 0.0;
            for (var shop = 0; shop < Transport.Shops; shop++)
            {
                var pallets = trial.Point[depot * Transport.Shops + shop];
                sent += pallets;
                received[shop] += pallets;
                cost += pallets * Transport.Costs[depot][shop];
            }

            trial.Add(new(0, sent, Relation.AtMost, Transport.Supply));
        }

        trial.Value = cost;
        for (var shop = 0; shop < Transport.Shops; shop++)
        {
            trial.Add(new(1, received[shop], Relation.Equal, Transport.Demands[shop]));
        }
    }

    private sealed class PlanObjective(Action<Trial> score) : Objective
    {
        public override EvaluatorKind Kind => EvaluatorKind.Native;

        public override IReadOnlyList<string> Constraints => [];

        public override Scorer CreateScorer(CancellationToken cancellation) => new PlanScorer(score);
    }

    private sealed class PlanScorer(Action<Trial> score) : Scorer
    {
        public override void Score(Trial trial) => score(trial);
    }
}
