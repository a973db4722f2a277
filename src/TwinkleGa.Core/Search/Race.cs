using TwinkleGa.Core.Archives;

namespace TwinkleGa.Core.Search;

/// <summary>
/// How a search under noise puts a point forward. The contenders are measured equally often, and the winner then until it is the
/// archive's incumbent. Each batch is genes to be scored; their results come back through the archive.
/// </summary>
internal sealed class Race(SearchSetup setup, int batchSize)
{
    /// <summary>These come from no benchmark; the tests of noise check their joint effect. The margins are in standard errors.</summary>
    private const double FavouriteMargin = 1.8;
    private const double ImprovementMargin = 2.8;

    private readonly NoisyArchive _archive = (NoisyArchive)setup.Archive;
    private readonly SearchSpace _space = setup.Problem.Space;
    private double[]? _lastWinner;

    /// <summary>Whether the last race's winner is significantly better than the incumbent before it.</summary>
    public bool HasImproved { get; private set; }

    /// <summary>Null until a measurement succeeds.</summary>
    public Replicates? Incumbent => _archive.Incumbent;

    /// <summary>Encoding a point may change its last bits, so a winner keeps its own genes.</summary>
    public double[] IncumbentGenes =>
        _lastWinner is not null && Find(_lastWinner) == Incumbent ? _lastWinner : _space.Encode(Incumbent!.Mean.Point);

    /// <param name="favourite">A challenger that wins unless it is significantly worse, since more speaks for it than the race.</param>
    /// <param name="contest">The batches that are shared among the contenders.</param>
    /// <param name="confirmation">The fewest batches of the winner alone.</param>
    public IEnumerable<double[][]> Run(IEnumerable<double[]> challengers, double[]? favourite, int contest, int confirmation)
    {
        var before = Incumbent;
        favourite = favourite?.ToArray();
        var contenders = challengers.Select(genes => genes.ToArray()).Prepend(favourite).Append(before is null ? null : IncumbentGenes)
            .OfType<double[]>().Where(genes => setup.Preconditions?.TryRepair(genes) != false)
            .DistinctBy(genes => _space.KeyOf(genes)).ToArray();
        var counts = Array.ConvertAll(contenders, genes => Find(genes)?.Count ?? 0);
        for (var round = 0; round < contest && contenders.Length > 0; round++)
        {
            yield return [.. Enumerable.Range(0, batchSize).Select(_ => contenders[TakeLeastMeasured(counts)])];
        }

        HasImproved = false;
        var measured = contenders.Select(Find).OfType<Replicates>().ToList();
        if (measured.Count == 0)
        {
            yield break;
        }

        var deviation = NoisyArchive.Deviation(measured);
        var winner = measured.MinBy(_archive.FitnessOf)!;
        if (favourite is not null && Find(favourite) is { Mean.Feasible: true } favoured && !Leads(winner, favoured, FavouriteMargin))
        {
            winner = favoured;
        }

        _lastWinner = Array.Find(contenders, genes => Find(genes) == winner)!;
        var most = confirmation + Math.Max(0, Incumbent!.Count - winner.Count) / batchSize + 1;
        for (var round = 0; round < confirmation || (round < most && Incumbent != winner); round++)
        {
            yield return [.. Enumerable.Repeat(_lastWinner, batchSize)];
        }

        HasImproved = before is null || Leads(Incumbent!, before, ImprovementMargin);

        bool Leads(Replicates point, Replicates other, double errors)
        {
            var fitness = _archive.FitnessOf(point);
            var margin = double.IsFinite(deviation) ? errors * NoisyArchive.ErrorBetween(point, other, deviation) : 0;
            return (fitness with { Cost = fitness.Cost + margin }).Beats(_archive.FitnessOf(other));
        }
    }

    private static int TakeLeastMeasured(int[] counts)
    {
        var least = Array.IndexOf(counts, counts.Min());
        counts[least]++;
        return least;
    }

    private Replicates? Find(double[] genes) => _archive.Find(_space.Decode(genes));
}
