using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>Plans repeated runs of several variants on one problem.</summary>
internal sealed record Study(IReadOnlyList<Variant> Variants, int Runs, long FirstSeed, StopRules Rules, double? Tolerance)
{
    /// <summary>Variant by variant, and within each by seed. Bad settings are refused before any run starts.</summary>
    public List<RunRequest> Plan(ProblemDefinition problem)
    {
        SeveralGoals.Refuse(problem, nameof(Tolerance), Tolerance, "its runs are compared by hypervolume, not by success. Leave it out");
        RequireReference(problem);
        var rules = Rules with { Target = Rules.Target ?? SuccessThreshold(problem) };
        var requests = new List<RunRequest>();
        foreach (var variant in Variants)
        {
            var first = new RunRequest(problem, variant, FirstSeed, rules);
            first.ResolveRules();
            requests.AddRange(Enumerable.Range(0, Runs).Select(run => first with { Seed = FirstSeed + run }));
        }

        return requests;
    }

    public static void RequireReference(ProblemDefinition problem)
    {
        if (problem is { HasSeveralGoals: true, HypervolumeReference: null })
        {
            var example = string.Join("; ", problem.Goals.Select(goal => $"{goal.Name} = ..."));
            throw Fault.Argument("NeedsHypervolumeReference",
                $"Runs of {problem.Name} are compared by hypervolume, which needs one reference for them all. Give the worst value " +
                $"of interest for each goal: New-GaProblem -HypervolumeReference @{{ {example} }}.");
        }
    }

    private double? SuccessThreshold(ProblemDefinition problem)
    {
        var tolerance = Tolerance ?? problem.Paper?.Tolerance ?? ProblemDefinition.DefaultSuccessTolerance;
        return problem.KnownOptimum is { } optimum ? optimum + problem.Sign * tolerance * (optimum == 0 ? 1 : Math.Abs(optimum)) : null;
    }
}
