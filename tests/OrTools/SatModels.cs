using Google.OrTools.Sat;

namespace TwinkleGa.OrTools;

/// <summary>The textbook model of each kind, for CP-SAT with one worker.</summary>
internal static class SatModels
{
    /// <param name="linearization">The full linear relaxation helps every kind but the job shop.</param>
    public static string Solve(Func<CpModel, LinearExpr> build, Func<bool> isOver, int linearization = 2)
    {
        var model = new CpModel();
        model.Minimize(build(model));
        var solver = new CpSolver { StringParameters = $"num_workers:1 linearization_level:{linearization}" };
        using var watch = new Timer(_ => StopIfOver(), null, 0, 20);
        var status = solver.Solve(model);
        return $"{status} {solver.ObjectiveValue}, bound {solver.BestObjectiveBound}";

        void StopIfOver()
        {
            if (isOver())
            {
                solver.StopSearch();
            }
        }
    }

    public static LinearExpr Schedule(CpModel model)
    {
        var horizon = JobShop.Times.Sum(times => times.Sum());
        var end = model.NewIntVar(0, horizon, "");
        var machines = Array.ConvertAll(JobShop.Times, _ => new List<IntervalVar>());
        foreach (var (times, route) in JobShop.Times.Zip(JobShop.Machines))
        {
            var ready = LinearExpr.Constant(0);
            foreach (var (time, machine) in times.Zip(route))
            {
                var start = model.NewIntVar(0, horizon, "");
                model.Add(start >= ready);
                machines[machine].Add(model.NewFixedSizeIntervalVar(start, time, ""));
                ready = start + time;
            }

            model.Add(end >= ready);
        }

        Array.ForEach(machines, steps => model.AddNoOverlap(steps));
        return end;
    }

    public static LinearExpr Assign(CpModel model)
    {
        var does = Choices(model, Assignment.Tasks, Assignment.Agents);
        for (var agent = 0; agent < Assignment.Agents; agent++)
        {
            model.Add(Sum(Assignment.Tasks, task => does[task][agent] * Assignment.Needs[task][agent]) <= Assignment.Capacity(agent));
        }

        return Sum(Assignment.Tasks, task => LinearExpr.WeightedSum(does[task], Assignment.Costs[task]));
    }

    public static LinearExpr Choose(CpModel model)
    {
        var taken = Flags(model, Cover.Sets);
        Array.ForEach(Cover.Rows, row => model.Add(Sum(row.Length, index => taken[row[index]]) >= 1));
        return LinearExpr.WeightedSum(taken, Cover.Costs);
    }

    public static LinearExpr Staff(CpModel model)
    {
        var shifts = Roster.Crews.Length;
        var duties = Choices(model, Roster.People * Roster.Days, shifts);
        var people = duties.Chunk(Roster.Days).ToArray();
        var cost = LinearExpr.NewBuilder();
        for (var day = 0; day < Roster.Days; day++)
        {
            for (var shift = 1; shift < shifts; shift++)
            {
                model.Add(Sum(Roster.People, person => people[person][day][shift]) == Roster.Crews[shift]);
                foreach (var days in day > 0 && shift > 1 ? people : [])
                {
                    model.Add(days[day - 1][shift] + LinearExpr.Sum(days[day][1..shift]) <= 1);
                }
            }

            foreach (var days in day >= Roster.LongestRun ? people : [])
            {
                model.Add(Sum(Roster.LongestRun + 1, back => days[day - back][0]) >= 1);
            }
        }

        foreach (var days in people)
        {
            // A square is the highest of the lines through its neighbouring whole points.
            var excess = Roster.Days - Roster.FairLoad - Sum(Roster.Days, day => days[day][0]);
            var square = model.NewIntVar(0, Roster.Days * Roster.Days, "");
            for (var at = -Roster.FairLoad; at < Roster.Days - Roster.FairLoad; at++)
            {
                model.Add(square >= (2 * at + 1) * excess - at * (at + 1));
            }

            cost.Add(square);
        }

        return cost.Add(Sum(duties.Length, duty => LinearExpr.WeightedSum(duties[duty][1..], Roster.Prices[duty][1..])));
    }

    public static LinearExpr Pack(CpModel model)
    {
        var holds = Choices(model, Packing.Sizes.Length, Packing.Bins);
        var used = Flags(model, Packing.Bins);
        for (var bin = 0; bin < Packing.Bins; bin++)
        {
            model.Add(used[bin] <= used[Math.Max(0, bin - 1)]);
            for (var side = 0; side < 2; side++)
            {
                model.Add(Sum(holds.Length, item => holds[item][bin] * Packing.Sizes[item][side]) <= Packing.Capacity * used[bin]);
            }
        }

        return LinearExpr.Sum(used);
    }

    public static LinearExpr Ship(CpModel model)
    {
        var pallets = Array.ConvertAll(Transport.Costs, row => Array.ConvertAll(row, _ => model.NewIntVar(0, Transport.MostPallets, "")));
        Array.ForEach(pallets, row => model.Add(LinearExpr.Sum(row) <= Transport.Supply));
        for (var shop = 0; shop < Transport.Shops; shop++)
        {
            model.Add(Sum(Transport.Depots, depot => pallets[depot][shop]) == Transport.Demands[shop]);
        }

        return Sum(Transport.Depots, depot => LinearExpr.WeightedSum(pallets[depot], Transport.Costs[depot]));
    }

    private static LinearExpr Sum(int count, Func<int, LinearExpr> term) => LinearExpr.Sum(Enumerable.Range(0, count).Select(term));

    private static BoolVar[] Flags(CpModel model, int count) => [.. Enumerable.Range(0, count).Select(_ => model.NewBoolVar(""))];

    private static BoolVar[][] Choices(CpModel model, int elements, int values)
    {
        BoolVar[][] choices = [.. Enumerable.Range(0, elements).Select(_ => Flags(model, values))];
        Array.ForEach(choices, flags => model.AddExactlyOne(flags));
        return choices;
    }
}
