using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>What a summary needs to know of one run; a run's last row holds all of it.</summary>
internal sealed record RunOutcome(string Problem, bool Maximize, string Variant, long Seed, long Evaluations, double BestValue, bool Feasible, double Violation, bool Succeeded)
{
    public static RunOutcome From(GenerationReport last)
    {
        var (request, best) = (last.Request, last.Best!);
        return new(request.Problem.Name, request.Problem.Maximize, request.Variant.Name, request.Seed, last.Evaluations,
            best.Value, best.Feasible, best.Violation, last.StopReason == StopReason.Target);
    }
}
