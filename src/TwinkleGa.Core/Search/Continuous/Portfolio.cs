using TwinkleGa.Core.Search.Continuous.Local;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>
/// Shares the evaluations between the phases by weighted fair scheduling. A phase's virtual time grows with the evaluations
/// that it uses, divided by its weight, and the phase with the least virtual time goes next. No phase ever ends.
/// </summary>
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

    /// <param name="budget">The run's evaluations, where they are known.</param>
    public static IEnumerable<Batch> Run(SearchContext context, Candidate[] guesses, long? budget = null)
    {
        var variables = context.Free.Length;
        var delay = DelayPerVariable * variables;
        var cmaEs = new CmaEs(context, context.Uses(AutoParts.BudgetPlan) ? budget : null);
        Phase[] all =
        [
            new(AutoParts.LocalSearch, new BasinHopping(context).Run(guesses),
                context.IsFit ? LocalSearchWeightInFits : LocalSearchWeight, 0),
            new(AutoParts.CoordinateSearch, new CoordinateSearch(context).Run(), CoordinateSearchWeight, delay),
            new(AutoParts.CmaEs, cmaEs.Run(), CmaEsWeight, delay),
            new(AutoParts.Shade, new Shade(context).Run(), ShadeWeight, ShadeDelayPerVariable * variables),
        ];
        var phases = Array.FindAll(all, phase => context.Uses(phase.Part));

        while (true)
        {
            var next = phases[0];
            foreach (var phase in phases)
            {
                next = phase.VirtualTime < next.VirtualTime ? phase : next;
            }

            next.Batches.MoveNext();
            var before = context.Convergence.Evaluations;
            yield return next.Batches.Current;

            var used = context.Convergence.Evaluations - before;
            next.Evaluations += used;
            next.EvaluationsSinceImprovement = context.Convergence.LastImprovement > before ? 0 : next.EvaluationsSinceImprovement + used;

            // A phase that improved the best point recently, counted in its own evaluations, gets more turns.
            var stagnation = next.EvaluationsSinceImprovement / (next.Evaluations + PriorEvaluationsPerVariable * variables);
            var rate = context.Uses(AutoParts.Rewards) ? LeastRate + stagnation : 1;
            var weight = next.Part == AutoParts.CmaEs && cmaEs.IsPlanned ? PlannedCmaEsWeight : next.Weight;
            next.VirtualTime += used * rate / weight;
        }
    }

    private sealed class Phase(AutoParts part, IEnumerable<Batch> batches, double weight, double delay)
    {
        public AutoParts Part => part;

        public IEnumerator<Batch> Batches { get; } = batches.GetEnumerator();

        public double Weight => weight;

        public double VirtualTime { get; set; } = delay;

        public double Evaluations { get; set; }

        public double EvaluationsSinceImprovement { get; set; }
    }
}
