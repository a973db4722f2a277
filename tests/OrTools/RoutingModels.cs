using Google.OrTools.ConstraintSolver;

namespace TwinkleGa.OrTools;

/// <summary>The routing library with guided local search. All data is in its own tables, so it never calls back for a distance.</summary>
internal static class RoutingModels
{
    private const int Horizon = 100_000;

    public static string Solve(Routes routes, int vans, Func<bool> isOver)
    {
        using var places = new RoutingIndexManager(routes.Distances.Length, vans, 0);
        using var model = new RoutingModel(places);
        model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(Matrix(_ => 0)));
        if (vans > 1)
        {
            long[] loads = [0, .. routes.Loads.Skip(1).Select(load => (long)load)];
            model.AddDimension(model.RegisterUnaryTransitVector(loads), 0, routes.Capacity, true, "load");
        }

        if (routes.Window < Horizon)
        {
            model.AddDimension(model.RegisterTransitMatrix(Matrix(from => from == 0 ? 0 : Routes.Service)), Horizon, Horizon, true, "time");
            for (var stop = 1; stop < routes.Opens.Length; stop++)
            {
                var arrival = model.GetMutableDimension("time").CumulVar(places.NodeToIndex(stop));
                arrival.SetRange(routes.Opens[stop], routes.Opens[stop] + routes.Window);
            }
        }

        // The limit is asked very often, so it only reads a flag.
        var hasEnded = false;
        using var watch = new Timer(_ => hasEnded = isOver(), null, 0, 20);
        model.AddSearchMonitor(model.solver().MakeCustomLimit(() => hasEnded));
        var settings = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        settings.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.PathCheapestArc;
        settings.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        return $"{model.SolveWithParameters(settings)?.ObjectiveValue()}";

        long[][] Matrix(Func<int, long> stay) =>
            [.. routes.Distances.Select((row, from) => Array.ConvertAll(row, leg => leg + stay(from)))];
    }
}
