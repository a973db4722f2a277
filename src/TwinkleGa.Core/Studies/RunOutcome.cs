using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>What a summary needs to know of one run; a run's last row holds all of it.</summary>
/// <param name="BestValue">With several goals it is the hypervolume, which is maximized.</param>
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
    /// <summary>Less is better: successes by their evaluations, then the other runs by their fitness.</summary>
    public (long Evaluations, Fitness Fitness) RankKey => Succeeded
        ? (Evaluations, default)
        : (long.MaxValue, Fitness.IgnoringInfeasibleCost(Feasible ? 0 : Math.Max(Violation, double.Epsilon), Cost));

    private double Cost => Maximize ? -BestValue : BestValue;

    public static RunOutcome From(GenerationReport last)
    {
        var request = last.Request;
        var best = last.Best!;
        var maximize = request.Problem.Maximize || last.Front is not null;
        return new(request.Problem.Name, maximize, request.Variant.Name, request.Seed, last.Evaluations,
            last.Front?.Hypervolume ?? best.Value, best.Feasible, best.Result.Violation, last.StopReason == StopReason.Target);
    }
}
