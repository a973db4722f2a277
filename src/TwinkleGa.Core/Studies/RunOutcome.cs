using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>What a summary needs to know of one run; a run's last row holds all of it.</summary>
internal sealed record RunOutcome(
    string Problem,
    bool Maximize,
    string Variant,
    long Seed,
    long Evaluations,
    double BestValue,
    bool Feasible,
    double Violation,
    bool Succeeded)
{
    /// <summary>Less is better: successes by their evaluations, then other feasible runs by value, then the rest by violation.</summary>
    public (int Class, double Cost) RankKey => this switch
    {
        { Succeeded: true } => (0, Evaluations),
        { Feasible: true } => (1, Maximize ? -BestValue : BestValue),
        _ => (2, Violation),
    };

    public static RunOutcome From(GenerationReport last)
    {
        var request = last.Request;
        var best = last.Best!;
        return new(request.Problem.Name, request.Problem.Maximize, request.Variant.Name, request.Seed, last.Evaluations,
            best.Value, best.Feasible, best.Result.Violation, last.StopReason == StopReason.Target);
    }
}
