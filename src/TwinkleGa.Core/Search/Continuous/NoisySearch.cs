using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>
/// The search for a noisy problem. It alternates <see cref="CmaEs"/> with a comparison of four points by repeated measurements.
/// The mean that wins a comparison is biased by that selection, so the winner is measured afresh and only that is reported.
/// </summary>
internal sealed class NoisySearch(SearchContext context, ConstraintScaling scaling)
{
    // The contenders are the incumbent, the response surface's minimum, CMA-ES's mean and its latest best sample.
    private const int Contenders = 4;
    private const int IncumbentIndex = 0;
    private const int SurfaceIndex = 1;

    // These come from no paper or benchmark suite; NoiseTests checks their joint effect. The margins are in standard errors.
    private const int FewestRepeats = 4;
    private const int EvaluationsPerRepeat = 50;
    private const int ComparisonRepeatsPerRound = 2;
    private const double IntervalGrowth = 1.3;
    private const double SurfaceMargin = 2.5;
    private const double ImprovementMargin = 4;

    private readonly Candidate[] _repeats = context.NewCandidates(Math.Max(context.BatchMultiple, FewestRepeats));
    private readonly Candidate[] _contenders = context.NewCandidates(Math.Max(context.BatchMultiple, Contenders));
    private readonly RunningMean[] _means = [.. Enumerable.Range(0, Contenders).Select(_ => new RunningMean(context, scaling))];
    private RunningMean _reported = new(context, scaling);
    private RunningMean _challenger = new(context, scaling);
    private RunningMean? _beingMeasured;

    /// <summary>The reported point with its mean; null until the first repeats are in.</summary>
    public Trial? Estimate { get; private set; }

    /// <summary>That of the estimate's value; null while it rests on one measurement.</summary>
    public double? StandardError { get; private set; }

    public IEnumerable<Batch> Run()
    {
        var cmaEs = new CmaEs(context);
        using var generations = cmaEs.Run().GetEnumerator();
        var winner = context.Best;
        var bestSample = context.NewCandidate();
        var surfaceMinimum = context.NewCandidate();
        var surface = new ResponseSurface(context);
        surface.Add(context.ReportedPopulation);
        while (true)
        {
            var rounds = 1 + (int)(context.Convergence.Evaluations / (EvaluationsPerRepeat * _repeats.Length));
            foreach (var batch in MeasureWinner(winner, rounds))
            {
                yield return batch;
            }

            var nextComparison = context.Convergence.Evaluations * IntervalGrowth;
            while (context.Convergence.Evaluations < nextComparison && generations.MoveNext())
            {
                yield return generations.Current;

                bestSample.CopyFrom(Candidate.BestOf(generations.Current));
                surface.Add(generations.Current);
            }

            surfaceMinimum.CopyFrom(bestSample);
            surface.MoveToMinimum(surfaceMinimum);
            Candidate[] contenders = [context.Best, surfaceMinimum, cmaEs.Mean, bestSample];
            foreach (var batch in MeasureContenders(contenders, ComparisonRepeatsPerRound * rounds))
            {
                yield return batch;
            }

            winner = ChooseWinner();
        }
    }

    public void EndBatch()
    {
        if (_beingMeasured is not null)
        {
            Array.ForEach(_repeats, _beingMeasured.Add);
        }

        if (_beingMeasured == _reported)
        {
            Publish();
        }
    }

    /// <summary>Adds to the reported point's mean if it won again. A new winner replaces it, unless it proves less feasible.</summary>
    private IEnumerable<Batch> MeasureWinner(Candidate winner, int rounds)
    {
        var isNew = Estimate is null || !winner.Genes.AsSpan().SequenceEqual(context.Best.Genes);
        Array.ForEach(_repeats, repeat => repeat.CopyFrom(winner));
        _challenger.Clear();
        _beingMeasured = isNew ? _challenger : _reported;
        for (var round = 0; round < rounds; round++)
        {
            yield return _repeats;
        }

        _beingMeasured = null;
        if (isNew && (Estimate is null || _challenger.Mean.Violation <= _reported.Mean.Violation))
        {
            (_reported, _challenger) = (_challenger, _reported);
            Publish();
        }
    }

    private IEnumerable<Batch> MeasureContenders(Candidate[] points, int repeats)
    {
        Array.ForEach(_means, mean => mean.Clear());
        for (var row = 0; row < _contenders.Length; row++)
        {
            _contenders[row].CopyFrom(points[row % Contenders]);
        }

        for (var taken = 0; taken < repeats * Contenders; taken += _contenders.Length)
        {
            yield return _contenders;

            for (var row = 0; row < _contenders.Length; row++)
            {
                _means[row % Contenders].Add(_contenders[row]);
            }
        }
    }

    /// <summary>Picks the best contender, and records progress if it is significantly better than the incumbent.</summary>
    private Candidate ChooseWinner()
    {
        var incumbent = _means[IncumbentIndex].Mean;
        var surfaceMinimum = _means[SurfaceIndex].Mean;
        var standardError = Math.Sqrt(_means.Average(mean => mean.StandardError * mean.StandardError));
        var winner = Candidate.BestOf([.. _means.Select(mean => mean.Mean)]);

        // The surface is fitted to far more samples than the comparison takes, so it wins unless it is significantly worse.
        if (surfaceMinimum.Feasible && surfaceMinimum.Cost < winner.Cost + SurfaceMargin * standardError)
        {
            winner = surfaceMinimum;
        }

        if (winner.Violation < incumbent.Violation || winner.Cost < incumbent.Cost - ImprovementMargin * standardError)
        {
            context.Convergence.RecordBest(winner);
        }

        return winner;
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
            StandardError = _reported.Count > 1 ? _reported.StandardError : null;
        }
    }
}
