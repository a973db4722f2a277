namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>What annealing does under noise: it averages its neighbours, and races the point at which a cycle ends.</summary>
internal sealed class NoisyAnnealing(SearchSetup setup)
{
    // These come from no benchmark; the tests of noise check their joint effect.
    private const double ShareOfCycle = 0.1;
    private const int MostRounds = 128;
    private const double RepeatsPerRootOfSweeps = 0.25;

    private readonly Race _race = new(setup, Annealer.BatchSize);
    private readonly StateCodec _codec = new(setup.Problem.Space);
    private readonly Candidate[] _probes = Candidate.Several(Annealer.BatchSize, setup.Problem.Space.Width);

    /// <summary>The incumbent with its mean. It has failed until a measurement succeeds.</summary>
    public Candidate Incumbent { get; } = new(setup.Problem.Space.Width);

    /// <inheritdoc cref="Race.HasImproved"/>
    public bool HasImproved => _race.HasImproved;

    /// <summary>What a cycle keeps for its race: at least three batches, since the walk may run one over.</summary>
    public static double EvaluationsFor(double cycle) =>
        Math.Clamp(ShareOfCycle * cycle, 3 * Annealer.BatchSize, MostRounds * Annealer.BatchSize);

    /// <summary>Noise acts like a temperature, so the walk cools by averaging more and more measurements.</summary>
    public static int RepeatsFor(double sweeps, double progress) => 1 + (int)(RepeatsPerRootOfSweeps * Math.Sqrt(sweeps) * progress);

    /// <summary>Has a batch scored several times, and leaves each probe with its mean.</summary>
    public IEnumerable<Batch> Average(Batch batch, int repeats)
    {
        List<Result>[] results = [.. batch.Select(_ => new List<Result>())];
        for (var repeat = 0; repeat < repeats; repeat++)
        {
            yield return batch;

            foreach (var (probe, measured) in batch.Zip(results).Where(pair => !pair.First.Result.Failed))
            {
                measured.Add(probe.Result.ToResult());
            }
        }

        foreach (var (probe, measured) in batch.Zip(results).Where(pair => pair.Second.Count > 0))
        {
            probe.Result.Complete(ResultMean.Of(measured), setup.Problem.ConstraintTolerance);
        }
    }

    public IEnumerable<Batch> Challenge(double[] state, double evaluations)
    {
        var challenger = new double[state.Length];
        _codec.ToGenes(state, challenger);
        var rounds = (int)Math.Ceiling(evaluations / Annealer.BatchSize);
        foreach (var batch in _race.Run([challenger], favourite: null, rounds / 2, Math.Max(1, rounds - rounds / 2)))
        {
            Array.ForEach([.. batch.Zip(_probes)], pair => _codec.FromGenes(pair.First, pair.Second.Genes));
            yield return _probes;
        }

        if (_race.Incumbent is { } incumbent)
        {
            _codec.FromGenes(_race.IncumbentGenes, Incumbent.Genes);
            Incumbent.Result.CopyResult(incumbent.Mean);
        }
    }
}
