namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// The course of the search: a random sample, then ever longer cycles of annealing, each from hot to cold. So there is a good
/// answer whenever the run is stopped. Where the budget is known, the last cycle ends with it.
/// </summary>
internal sealed class AnnealingCycles(SearchSetup setup, SearchRecord record)
{
    // Tuned on the tuning families of the Orders suite.
    private const int FirstCyclePerElement = 20;
    private const int SampleSize = 2 * Annealer.BatchSize;

    /// <summary>The end of a cycle insists on equalities. It was not tuned.</summary>
    private const double LenientShare = 0.7;

    /// <summary>Each cycle doubles the run; without a budget up to this length, beyond which convergence would take too long.</summary>
    private const double LongestCycle = 500_000;

    // A cycle takes all that is left of the budget once that is less than so many times its own length.
    private const double LastCycleStretch = 3;

    // The pace of a run's start says little, and the last cycle has to end before the clock stops it.
    private const double LeastShareOfTime = 0.1;
    private const double LastShareOfTime = 0.99;

    private readonly int _width = setup.Problem.Space.Width;
    private readonly StateCodec _codec = new(setup.Problem.Space);
    private readonly RealRefinement? _refinement = RealRefinement.Suits(setup.Problem) ? new(setup, record) : null;
    private readonly LinearPhase _linear = new(setup, record);

    /// <summary>Null until the first sample is scored.</summary>
    public Annealer? Annealer { get; private set; }

    private int ShortestCycle => FirstCyclePerElement * Math.Max(_width, SampleSize);

    private double PlannedLength =>
        Math.Max(ShortestCycle, Math.Min(record.Evaluations, setup.Budget.IsLimited ? double.MaxValue : LongestCycle));

    /// <summary>The evaluations that the budget has left, by their number or by the pace so far.</summary>
    private double Left => Math.Min(
        setup.Budget.Evaluations - record.Evaluations ?? double.PositiveInfinity,
        setup.ShareOfTime < LeastShareOfTime ? double.PositiveInfinity : record.Evaluations * (LastShareOfTime / setup.ShareOfTime - 1));

    /// <param name="sample">Old results. If they are enough, no first sample is drawn.</param>
    public IEnumerable<Batch> Run(Candidate[] sample)
    {
        var isGivenBest = setup.Guesses.Count > 0 || sample.Length > 0;
        if (setup.Guesses.Count > 0 || sample.Length < SampleSize)
        {
            sample = DrawSample(setup.Guesses);
            yield return sample;

            var drawn = sample.Skip(setup.Guesses.Count);
            isGivenBest &= !record.Best.Result.Failed && !drawn.Any(probe => probe.Genes.SequenceEqual(record.Best.Genes));
        }

        while (record.Best.Result.Failed)
        {
            sample = DrawSample([]);
            yield return sample;
        }

        var results = sample.Append(record.Best).Select(probe => probe.Result).Where(result => !result.Failed);
        var annealer = Annealer = new Annealer(setup, new AdaptivePenalty(setup.Problem, [.. results]));
        foreach (var batch in record.Noise?.Challenge(record.Best.Genes, evaluations: 0) ?? [])
        {
            yield return batch;
        }

        // Heat would undo a good guess or old result, so it is first improved by downhill steps alone, for as long as that works.
        for (var isImproving = isGivenBest && record.Noise is null; isImproving;)
        {
            var before = record.Best.Result.Value;
            annealer.StartAt(record.Best);
            foreach (var batch in Cycle(annealer, Math.Min(ShortestCycle, Math.Min(Left, PlannedLength) / 2), isCold: true))
            {
                yield return batch;
            }

            isImproving = record.Best.Result.Value != before;
        }

        while (true)
        {
            foreach (var batch in _linear.MeasureIfDue(annealer, Math.Min(PlannedLength / 2, Left / 8), () => DrawSample([])))
            {
                yield return batch;
            }

            // After a cycle that found nothing better, the next starts afresh, and so tests whether the answer is the best.
            var start = record.Answer;
            if (record.WasLastCycleFruitless)
            {
                sample = DrawSample([]);
                yield return sample;

                start = Array.Find(sample, probe => !probe.Result.Failed) ?? start;
            }

            var isRestart = start != record.Answer;
            annealer.StartAt(start);
            _linear.StartAt(start);
            foreach (var batch in Cycle(annealer, PlannedLength, isCold: false))
            {
                yield return batch;
            }

            var cost = Math.Min(annealer.BestCost, Math.Min(_linear.BestCost, _refinement?.BestCost ?? double.PositiveInfinity));
            record.EndCycle(isRestart ? cost : null);
        }
    }

    private IEnumerable<Batch> Cycle(Annealer annealer, double planned, bool isCold)
    {
        var start = record.Evaluations;
        annealer.IsGreedy = isCold;
        var mayStretch = !isCold && Left > 0;
        var bestBefore = record.Best.Result.Value;
        double length, closing;
        for (Plan(); record.Evaluations < start + length - closing; Plan())
        {
            if (record.HasNews)
            {
                record.HasNews = false;
                annealer.StartAt(record.Best);
            }

            var progress = (record.Evaluations - start) / (length - closing);
            var sweeps = length / _width;
            annealer.CoolingSchedule.Aim(sweeps, progress);
            annealer.Penalty.Plateau.BestCost = record.BestFeasibleCost;
            annealer.Penalty.IsLenient = progress < LenientShare && record.Best.Result.Feasible;
            var batch = new Batch(annealer.Probes, 0, annealer.Propose());
            if (record.Noise is null)
            {
                yield return batch;
            }
            else
            {
                var room = (start + length - closing - record.Evaluations) / batch.Count;
                var repeats = (int)Math.Min(NoisyAnnealing.RepeatsFor(sweeps, progress), Math.Ceiling(room));
                foreach (var repeat in record.Noise.Average(batch, repeats))
                {
                    yield return repeat;
                }
            }

            annealer.Judge(length / Annealer.BatchSize);
            if (_linear.Advance(annealer, sweeps, progress) is { } find)
            {
                yield return find;

                _linear.Confirm();
            }
        }

        var hasImproved = record.Best.Result.Value != bestBefore;
        var ending = record.Noise?.Challenge(annealer.State, start + length - record.Evaluations)
            ?? _refinement?.Refine(hasImproved ? record.Best.Genes : annealer.State, closing);
        foreach (var batch in ending ?? [])
        {
            yield return batch;
        }

        // Real numbers are refined and noisy answers compared only as a cycle ends, so the last takes all that is left.
        void Plan()
        {
            var whole = record.Evaluations - start + Left;
            length = mayStretch && whole < LastCycleStretch * planned ? whole : planned;
            closing = record.Noise is null ? _refinement?.Share * length ?? 0 : NoisyAnnealing.EvaluationsFor(length);
        }
    }

    private Candidate[] DrawSample(IReadOnlyList<double[]> guesses)
    {
        var genes = new double[_width];
        var sample = Candidate.Several(Math.Max(SampleSize, guesses.Count), _width);
        for (var row = 0; row < sample.Length; row++)
        {
            setup.Problem.Space.Draw(setup.Random, genes);
            _codec.FromGenes(row < guesses.Count ? guesses[row] : genes, sample[row].Genes);
        }

        return sample;
    }
}
