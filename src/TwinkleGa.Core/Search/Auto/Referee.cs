using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// The search for a noisy problem: stretches of <see cref="Sampling"/>, each ending in a contest of repeated measurements.
/// A mean that won a contest is lucky too, so the winner is measured afresh, and only those measurements are reported.
/// </summary>
internal sealed class Referee(Arena arena, Judge judge)
{
    private const int Contenders = 4;

    private readonly Candidate[] _repeats = arena.NewCandidates(Math.Max(arena.Lanes, 4));
    private readonly Candidate[] _contenders = arena.NewCandidates(Math.Max(arena.Lanes, Contenders));
    private readonly Tally[] _tallies = [.. Enumerable.Range(0, Contenders).Select(_ => new Tally(arena, judge))];
    private Tally _reported = new(arena, judge);
    private Tally _fresh = new(arena, judge);
    private Tally? _open;

    /// <summary>The reported point with its mean; null until the first repeats are in.</summary>
    public Trial? Estimate { get; private set; }

    public IEnumerable<Batch> Run()
    {
        var sampling = new Sampling(arena);
        using var generations = sampling.Run().GetEnumerator();
        var (winner, sampled, bottom, surface) = (arena.Best, arena.NewCandidate(), arena.NewCandidate(), new Surface(arena));
        surface.Add(arena.Shown);
        while (true)
        {
            // The reported mean rests on a fiftieth of the evaluations so far.
            var rounds = 1 + (int)(arena.Progress.Scored / (50 * _repeats.Length));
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

            for (var end = arena.Progress.Scored * 1.3; arena.Progress.Scored < end && generations.MoveNext();)
            {
                yield return generations.Current;
                sampled.CopyFrom(Candidate.BestOf(generations.Current));
                surface.Add(generations.Current);
            }

            bottom.CopyFrom(sampled);
            surface.Lower(bottom);
            foreach (var batch in Compare([arena.Best, bottom, sampling.Centre, sampled], 2 * rounds))
            {
                yield return batch;
            }

            // The surface rests on far more samples than the contest, so it wins where that cannot tell.
            var (holder, fitted) = (_tallies[0], _tallies[1].Mean);
            var error = Math.Sqrt(_tallies.Average(tally => tally.StandardError * tally.StandardError));
            winner = Candidate.BestOf([.. _tallies.Select(tally => tally.Mean)]);
            winner = fitted.Feasible && fitted.Cost < winner.Cost + 2.5 * error ? fitted : winner;
            if (winner.Violation < holder.Mean.Violation || winner.Cost < holder.Mean.Cost - 4 * error)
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

    private IEnumerable<Batch> Compare(Candidate[] points, int times)
    {
        Array.ForEach(_tallies, tally => tally.Cleared());
        for (var seat = 0; seat < _contenders.Length; seat++)
        {
            _contenders[seat].CopyFrom(points[seat % Contenders]);
        }

        for (var taken = 0; taken < times * Contenders; taken += _contenders.Length)
        {
            yield return _contenders;

            for (var seat = 0; seat < _contenders.Length; seat++)
            {
                _tallies[seat % Contenders].Add(_contenders[seat]);
            }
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
