using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// The search for a noisy problem: stretches of <see cref="Sampling"/>, each ending in a contest of repeated measurements.
/// A mean that won a contest is lucky too, so the winner is measured afresh, and only those measurements are reported.
/// </summary>
internal sealed class Referee(Arena arena, Judge judge)
{
    private readonly Candidate[] _repeats = arena.NewCandidates(Math.Max(arena.Lanes, 4));
    private readonly Candidate[] _contenders = arena.NewCandidates(3);
    private readonly Tally _tally = new(arena, judge);
    private Tally _reported = new(arena, judge);
    private Tally _fresh = new(arena, judge);
    private Tally? _open;

    /// <summary>The reported point with its mean; null until the first repeats are in.</summary>
    public Trial? Estimate { get; private set; }

    public IEnumerable<Batch> Run()
    {
        var sampling = new Sampling(arena);
        using var generations = sampling.Run().GetEnumerator();
        var (holder, centre, sampled) = (_contenders[0], _contenders[1], _contenders[2]);
        var winner = arena.Best;
        while (true)
        {
            var rounds = 1 + (int)(arena.Progress.Scored / (long)(50 * _repeats.Length));
            var isNew = Estimate is null || !winner.Genes.AsSpan().SequenceEqual(arena.Best.Genes);
            foreach (var batch in Measure(winner, isNew ? _fresh.Cleared() : _reported, rounds))
            {
                yield return batch;
            }

            if (isNew && (Estimate is null || _fresh.Mean.Violation <= _reported.Mean.Violation))
            {
                (_reported, _fresh) = (_fresh, _reported);
                Publish();
            }

            for (var end = arena.Progress.Scored * 1.25 + 16; arena.Progress.Scored < end && generations.MoveNext();)
            {
                yield return generations.Current;
                sampled.CopyFrom(Candidate.BestOf(generations.Current));
            }

            holder.CopyFrom(arena.Best);
            centre.CopyFrom(sampling.Centre);
            foreach (var contender in _contenders)
            {
                foreach (var batch in Measure(contender, _tally.Cleared(), rounds))
                {
                    yield return batch;
                }

                contender.CopyFrom(_tally.Mean);
            }

            winner = Candidate.BestOf(_contenders);
            if (winner.Violation < holder.Violation || winner.Cost < holder.Cost - 3 * _tally.StandardError)
            {
                arena.Progress.Note(winner);
            }
        }
    }

    public void EndBatch()
    {
        if (_open is not null)
        {
            Array.ForEach(_repeats, _open.Add);
        }

        if (_open == _reported)
        {
            Publish();
        }
    }

    private IEnumerable<Batch> Measure(Candidate point, Tally tally, int rounds)
    {
        Array.ForEach(_repeats, repeat => repeat.CopyFrom(point));
        for (_open = tally; rounds > 0; rounds--)
        {
            yield return _repeats;
        }

        _open = null;
    }

    private void Publish()
    {
        if (!_reported.Mean.Failed)
        {
            arena.Best.CopyFrom(_reported.Mean);
            var point = new double[arena.Axes.Length];
            arena.Problem.Space.Decode(arena.Best.Genes, point);
            Estimate = new Trial(point.Length);
            Estimate.Reset(point, 0);
            Estimate.CopyResult(arena.Best.Result);
        }
    }
}
