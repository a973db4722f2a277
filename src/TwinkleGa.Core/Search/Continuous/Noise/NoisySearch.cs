using TwinkleGa.Core.Search.Continuous.Global;

namespace TwinkleGa.Core.Search.Continuous.Noise;

/// <summary>
/// The search for a noisy problem. It alternates <see cref="CmaEs"/> with a race of the incumbent against the response surface's
/// minimum, CMA-ES's mean and its latest best sample.
/// </summary>
internal sealed class NoisySearch(SearchContext context, SearchSetup setup, Action<Candidate> grade)
{
    /// <summary>These come from no paper or benchmark suite; NoiseTests checks their joint effect.</summary>
    private const int FewestRepeats = 4;
    private const int EvaluationsPerRepeat = 50;
    private const int ContestPerConfirmation = 6;
    private const double IntervalGrowth = 1.3;

    private readonly Candidate[] _repeats = context.NewCandidates(Math.Max(context.BatchMultiple, FewestRepeats));

    public IEnumerable<Batch> Run()
    {
        var race = new Race(setup, _repeats.Length);
        var cmaEs = new CmaEs(context);
        using var generations = cmaEs.Run().GetEnumerator();
        var bestSample = context.NewCandidate();
        var surfaceMinimum = context.NewCandidate();
        var surface = new ResponseSurface(context);
        surface.Add(context.ReportedPopulation);
        var measurements = race.Run([context.Best.Genes], favourite: null, contest: 0, confirmation: 1);
        while (true)
        {
            foreach (var batch in measurements)
            {
                Array.ForEach([.. batch.Zip(_repeats)], pair => pair.First.CopyTo(pair.Second.Genes, 0));
                yield return _repeats;
            }

            FollowIncumbent(race);
            var nextRace = context.Convergence.Evaluations * IntervalGrowth;
            while (context.Convergence.Evaluations < nextRace && generations.MoveNext())
            {
                yield return generations.Current;
                bestSample.CopyFrom(Candidate.BestOf(generations.Current));
                surface.Add(generations.Current);
            }

            // The surface is fitted to far more samples than the race takes.
            surfaceMinimum.CopyFrom(bestSample);
            surface.MoveToMinimum(surfaceMinimum);
            var rounds = 1 + (int)(context.Convergence.Evaluations / (EvaluationsPerRepeat * _repeats.Length));
            measurements = race.Run([cmaEs.Mean.Genes, bestSample.Genes], surfaceMinimum.Genes, ContestPerConfirmation * rounds, rounds);
        }
    }

    private void FollowIncumbent(Race race)
    {
        if (race.Incumbent is not { } incumbent)
        {
            return;
        }

        race.IncumbentGenes.CopyTo(context.Best.Genes, 0);
        context.Best.Result.CopyResult(incumbent.Mean);
        grade(context.Best);
        if (race.HasImproved)
        {
            context.Convergence.RecordBest(context.Best);
        }
    }
}
