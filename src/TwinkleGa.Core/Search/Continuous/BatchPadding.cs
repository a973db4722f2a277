using TwinkleGa.Core.Archives;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>Fills a batch up with mutants of the best point. They cost a pool of workers no time, since some would be idle.</summary>
internal sealed class BatchPadding(SearchContext context, ResultCache cache)
{
    // Bounds the work where few new points are left. It was not tuned.
    private const int AttemptsForAPlace = 4;

    private readonly Candidate[] _spares = context.NewCandidates(context.BatchMultiple - 1);
    private readonly HashSet<PointKey> _inBatch = [];

    public void Fill(List<Candidate> batch)
    {
        if (_spares.Length == 0)
        {
            return;
        }

        _inBatch.Clear();
        var evaluations = cache.KeepsAll ? batch.Count(NeedsAWorker) : batch.Count;
        var added = 0;
        var attempts = AttemptsForAPlace * context.BatchMultiple;
        for (var attempt = 0; (evaluations + added) % context.BatchMultiple != 0 && attempt < attempts; attempt++)
        {
            var spare = _spares[added];
            context.Mutate(context.Best, spare, context.DrawDimension());
            if (!cache.KeepsAll || NeedsAWorker(spare))
            {
                batch.Add(spare);
                added++;
            }
        }
    }

    private bool NeedsAWorker(Candidate candidate)
    {
        var key = context.Problem.Space.KeyOf(candidate.Genes);
        return !cache.Contains(key) && _inBatch.Add(key);
    }
}
