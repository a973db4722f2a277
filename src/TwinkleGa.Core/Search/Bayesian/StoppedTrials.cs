namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// Lets the models go on by forecasts, so that only a notable gain has to run to its end. A stopped point that stays in the lead is
/// promoted: since no point is evaluated twice, a twin that differs by next to nothing runs in its place.
/// </summary>
internal sealed class StoppedTrials(SearchSetup setup, EarlyStopping stopping, FeatureMap map)
{
    /// <summary>For how many results a forecast has to lead.</summary>
    private const int Patience = 6;

    /// <summary>A share of a number's range.</summary>
    private const double TwinDistance = 1e-9;

    private readonly HashSet<double[]> _promoted = [];

    /// <summary>The observations with the latest forecasts, which agree with each other as those of different times do not.</summary>
    public List<Observation> Revise(List<Observation> observations) =>
        [.. observations.Where(observation => !_promoted.Contains(observation.Genes)).Select(Revise)];

    public double[]? Suggest(AcquisitionPolicy policy, Observation leader, PointQuery query)
    {
        // Under noise the models return to the leader by themselves.
        if (!setup.Problem.Noisy && leader.Result.Curve?.Forecast is not null && policy.Stall >= Patience
            && Twin(leader.Genes) is { } twin && query.Filter.Admit(twin))
        {
            _promoted.Add(leader.Genes);
            return twin;
        }

        var genes = policy.Suggest(query);
        if (genes is not null && Twin(genes) is not null)
        {
            stopping.Interim.Add(map.Space.KeyOf(genes));
        }

        return genes;
    }

    private Observation Revise(Observation observation)
    {
        if (observation.Result.Curve is not { Forecast: not null } curve)
        {
            return observation;
        }

        var sign = setup.Problem.Sign;
        var cost = sign * stopping.Forecast(map.Space.Decode(observation.Genes), curve);
        var mayCount = Twin(observation.Genes) is not null || cost > sign * setup.Archive.Best?.Value;
        return mayCount && Math.Abs(cost) <= Regression.ValueRange.Largest ? observation with { Cost = cost } : observation;
    }

    /// <summary>Null for a point that may lead only once it has finished: it has no real number, or has constraints to meet.</summary>
    private double[]? Twin(double[] genes)
    {
        double[] twin = [.. genes];
        for (var number = 0; number < map.Numbers.Length; number++)
        {
            var share = map.ToShare(number, genes[map.Numbers[number]]);
            twin[map.Numbers[number]] = map.ToGene(number, share + Math.CopySign(TwinDistance, 0.5 - share));
        }

        return setup.Problem.Objective.Constraints.Count == 0 && map.Space.KeyOf(twin) != map.Space.KeyOf(genes) ? twin : null;
    }
}
