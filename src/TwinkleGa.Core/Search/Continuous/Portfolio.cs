using TwinkleGa.Core.Search.Continuous.Global;
using TwinkleGa.Core.Search.Continuous.Local;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>Shares the evaluations between the phases, by their weights and by how recently each has improved the best point.</summary>
internal static class Portfolio
{
    // All tuned on the Functions, Designs, Paper and NIST suites.
    private const double LocalSearchWeight = 1;
    private const double LocalSearchWeightInFits = 30;
    private const double CoordinateSearchWeight = 0.8;
    private const double CmaEsWeight = 3;
    private const double PlannedCmaEsWeight = 75;
    private const double ShadeWeight = 1;

    // The local search starts alone, since it solves most smooth problems. SHADE starts last, since it helps only in long runs.
    private const int DelayPerVariable = 30;
    private const int ShadeDelayPerVariable = 200;

    // The virtual time of an evaluation just after an improvement, and a prior that keeps a new phase from looking stagnant.
    private const double LeastRate = 0.1;
    private const int PriorEvaluationsPerVariable = 10;

    public static IReadOnlyList<PhaseFactory> AllPhases { get; } = [LocalPhase, CoordinatePhase, CmaEsPhase, ShadePhase];

    public static Phase LocalPhase(SearchContext context) =>
        new(new BasinHopping(context).Run(context.Guesses), () => context.IsFit ? LocalSearchWeightInFits : LocalSearchWeight, 0);

    public static Phase CoordinatePhase(SearchContext context) =>
        new(new CoordinateSearch(context).Run(), () => CoordinateSearchWeight, DelayPerVariable);

    public static Phase CmaEsPhase(SearchContext context)
    {
        var cmaEs = new CmaEs(context, context.Budget);
        return new(cmaEs.Run(), () => cmaEs.IsPlanned ? PlannedCmaEsWeight : CmaEsWeight, DelayPerVariable);
    }

    public static Phase ShadePhase(SearchContext context) => new(new Shade(context).Run(), () => ShadeWeight, ShadeDelayPerVariable);

    public static IEnumerable<Batch> Run(SearchContext context)
    {
        var variables = context.Free.Length;
        Phase[] phases = [.. context.Phases.Select(start => start(context))];
        var batches = Array.ConvertAll(phases, phase => phase.Batches.GetEnumerator());
        var schedule = new FairSchedule(Array.ConvertAll(phases, phase => (double)phase.DelayPerVariable * variables));
        var evaluations = new double[phases.Length];
        var sinceImprovement = new double[phases.Length];
        while (true)
        {
            var next = schedule.Next();
            batches[next].MoveNext();
            var before = context.Convergence.Evaluations;
            yield return batches[next].Current;

            var used = context.Convergence.Evaluations - before;
            evaluations[next] += used;
            sinceImprovement[next] = context.Convergence.LastImprovement > before ? 0 : sinceImprovement[next] + used;

            // A phase that improved the best point recently, counted in its own evaluations, gets more turns.
            var stagnation = sinceImprovement[next] / (evaluations[next] + PriorEvaluationsPerVariable * variables);
            schedule.Charge(next, used * (LeastRate + stagnation), phases[next].Weight());
        }
    }
}
