using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// The search for a noisy problem: stretches of <see cref="CmaEs"/>, each ending in a contest of repeated measurements.
/// A mean that won a contest is lucky too, so the winner is measured afresh, and only those measurements are reported.
/// </summary>
internal sealed class NoisySearch(SearchContext context, ConstraintScaling scaling)
{
    private const int Contenders = 4;

    private readonly Candidate[] _repeats = context.NewCandidates(Math.Max(context.Lanes, 4));
    private readonly Candidate[] _contenders = context.NewCandidates(Math.Max(context.Lanes, Contenders));
    private readonly RunningMean[] _tallies = [.. Enumerable.Range(0, Contenders).Select(_ => new RunningMean(context, scaling))];
    private RunningMean _reported = new(context, scaling);
    private RunningMean _fresh = new(context, scaling);
    private RunningMean? _open;

    /// <summary>The reported point with its mean; null until the first repeats are in.</summary>
    public Trial? Estimate { get; private set; }

    public IEnumerable<Batch> Run()
    {
        var sampling = new CmaEs(context);
        using var generations = sampling.Run().GetEnumerator();
        var (winner, sampled, bottom, surface) = (context.Best, context.NewCandidate(), context.NewCandidate(), new ResponseSurface(context));
        surface.Add(context.Shown);
        while (true)
        {
            // The reported mean rests on a fiftieth of the evaluations so far.
            var rounds = 1 + (int)(context.Progress.Scored / (50 * _repeats.Length));
            var isNew = Estimate is null || !winner.Genes.AsSpan().SequenceEqual(context.Best.Genes);
            foreach (var batch in Measure(winner, isNew ? _fresh.Cleared() : _reported, rounds))
            {
                yield return batch;
            }

            if (isNew && (Estimate is null || _fresh.Mean.Violation <= _reported.Mean.Violation))
            {
                (_reported, _fresh) = (_fresh, _reported);
                Publish();
            }

            for (var end = context.Progress.Scored * 1.3; context.Progress.Scored < end && generations.MoveNext();)
            {
                yield return generations.Current;
                sampled.CopyFrom(Candidate.BestOf(generations.Current));
                surface.Add(generations.Current);
            }

            bottom.CopyFrom(sampled);
            surface.Lower(bottom);
            foreach (var batch in Compare([context.Best, bottom, sampling.Centre, sampled], 2 * rounds))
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
                context.Progress.Note(winner);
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

    private IEnumerable<Batch> Measure(Candidate point, RunningMean tally, int rounds)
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
            context.Best.CopyFrom(_reported.Mean);
            var point = new double[context.Axes.Length];
            context.Problem.Space.Decode(context.Best.Genes, point);
            Estimate = new Trial(point.Length);
            Estimate.Reset(point, 0);
            Estimate.CopyResult(context.Best.Result);
        }
    }
}
