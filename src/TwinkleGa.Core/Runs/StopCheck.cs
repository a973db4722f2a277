using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>Applies a run's stop rules. The first that is met, in the order below, is the reason.</summary>
internal sealed class StopCheck(StopRules rules, ISearch search, SearchSetup setup)
{
    /// <summary>A search that proposes only known or forbidden points for so many generations has stopped finding new ones.</summary>
    private const int GenerationsWithoutNewPoints = 100;

    public long LastImprovingGeneration { get; set; }

    public long LastEvaluatingGeneration { get; set; }

    private bool SomePointsAreFree => setup.Cache.Count > 0 || setup.Preconditions is not null;

    /// <param name="endedGeneration">The generation that has just ended; null inside one.</param>
    public StopReason? FirstRuleMet(long evaluations, long? endedGeneration) => endedGeneration switch
    {
        _ when MeetsTarget() => StopReason.Target,
        _ when setup.Cache.IsExhausted => StopReason.Exhausted,
        _ when evaluations >= rules.MaxEvaluations => StopReason.MaxEvaluations,
        null => null,
        _ when endedGeneration >= rules.MaxGenerations => StopReason.MaxGenerations,
        _ when endedGeneration - LastImprovingGeneration >= rules.StallGenerations => StopReason.Stall,
        _ when SomePointsAreFree && endedGeneration - LastEvaluatingGeneration >= GenerationsWithoutNewPoints => StopReason.Stall,
        _ when (rules.UntilConverged || !rules.Budget.IsLimited) && search.HasConverged =>
            setup.Archive.Best is { Feasible: true } ? StopReason.Converged : StopReason.Stall,
        _ => null,
    };

    private bool MeetsTarget()
    {
        if (rules.Target is not { } target)
        {
            return false;
        }

        var sign = setup.Problem.Sign;
        return setup.Archive.Best is { Feasible: true } best && sign * best.Value <= sign * target;
    }
}
