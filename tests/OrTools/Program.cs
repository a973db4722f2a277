using System.Globalization;
using TwinkleGa.OrTools;

// Solves the instances of the benchmark "plans" on one thread. The arguments are the CPU seconds for each, and the kinds if not all.
var seconds = args.Length > 0 ? double.Parse(args[0], CultureInfo.InvariantCulture) : 10;
(string Name, Func<Func<bool>, string> Solve)[] kinds =
[
    ("Tour", isOver => RoutingModels.Solve(Routes.Tour, vans: 1, isOver)),
    ("Capacities", isOver => RoutingModels.Solve(Routes.Capacities, vans: 25, isOver)),
    ("TimeWindows", isOver => RoutingModels.Solve(Routes.TimeWindows, vans: 40, isOver)),
    ("JobShop", isOver => SatModels.Solve(SatModels.Schedule, isOver, linearization: 1)),
    ("Assignment", isOver => SatModels.Solve(SatModels.Assign, isOver)),
    ("Cover", isOver => SatModels.Solve(SatModels.Choose, isOver)),
    ("Roster", isOver => SatModels.Solve(SatModels.Staff, isOver)),
    ("Packing", isOver => SatModels.Solve(SatModels.Pack, isOver)),
    ("Transport", isOver => SatModels.Solve(SatModels.Ship, isOver)),
];
foreach (var (name, solve) in kinds.Where(kind => args.Length < 2 || args.AsSpan(1).Contains(kind.Name)))
{
    var started = Environment.CpuUsage.TotalTime;
    double Spent() => (Environment.CpuUsage.TotalTime - started).TotalSeconds;
    Console.WriteLine($"{name}: {solve(() => Spent() >= seconds)}, after {Spent():F1} CPU seconds");
}
