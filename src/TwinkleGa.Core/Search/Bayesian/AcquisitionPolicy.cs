namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>Chooses points by the models of one <see cref="GlobalModel"/>. Each place in a batch has a job of its own.</summary>
internal sealed class AcquisitionPolicy
{
    // All are tuned on the SmallBudgets suite. Results and patience count for each variable; gains are shares of the costs' scale.
    private const double ResultsBeforeDescending = 2.5;
    private const double Patience = 1;
    private const double LeastPatience = 6;
    private const double NotableGain = 1e-7;
    private const double RoundingGain = 1e-14;
    private const int Starts = 5;

    /// <summary>A region's minimum is passed over when an open point lies nearer to it than this share of its step.</summary>
    private const double TakenShareOfStep = 0.2;

    /// <summary>On rough ground the smooth model still chooses one point in so many.</summary>
    private const int RoughCycle = 3;

    private static readonly Job[] NoisyJobs = [Job.SearchEverywhere, Job.DescendBest, Job.SearchEverywhere, Job.SearchEverywhere];
    private static readonly Job[] PairJobs = [Job.DescendBest, Job.SearchEverywhere];
    private static readonly Job[] ImprovingJobs = [Job.DescendBest, Job.SearchNearBest, Job.SearchEverywhere, Job.SearchNearBest];
    private static readonly Job[] StalledJobs = [Job.SearchEverywhere, Job.SearchEverywhere, Job.SearchEverywhere, Job.DescendBest];

    private readonly GlobalModel _globalModel;
    private readonly Lazy<TrustRegion> _best;
    private readonly Lazy<Surrogate?> _rough;

    public AcquisitionPolicy(GlobalModel globalModel, PreconditionCheck? preconditions)
    {
        _globalModel = globalModel;
        _best = new(() => new TrustRegion(globalModel, globalModel.Ranked[0], preconditions));
        _rough = new(() => RoughGround.Model(globalModel));
    }

    private enum Job
    {
        SearchEverywhere,
        DescendBest,
        SearchNearBest,
    }

    /// <summary>How many results have come since the last notable improvement.</summary>
    public int Stall => _globalModel.CountSinceWithin(NotableGain);

    private FeatureMap Map => _globalModel.Map;

    private bool IsStalled => Stall > LeastPatience + Patience * Map.GroupVariables.Length;

    /// <returns>Null if the filter admits nothing that it tried.</returns>
    public double[]? Suggest(PointQuery query)
    {
        if (_rough.Value is { } rough)
        {
            return SearchEverywhere(query.Turn % RoughCycle == RoughCycle - 1 ? _globalModel.Surrogate : rough, query);
        }

        var local = ChooseJob(query.Turn) switch
        {
            Job.DescendBest => Descend(query) ?? SearchNearBest(query),
            Job.SearchNearBest => SearchNearBest(query),
            _ => null,
        };
        return local ?? SearchEverywhere(_globalModel.Surrogate, query);
    }

    private Job ChooseJob(int turn)
    {
        if (turn < ResultsBeforeDescending * (Map.GroupVariables.Length + 1) || (!_globalModel.IsNoisy && PromisesLessThan(RoundingGain)))
        {
            return Job.SearchEverywhere;
        }

        var plan = BatchPlan.At(turn);
        var jobs = this switch
        {
            _ when _globalModel.IsNoisy => NoisyJobs,
            _ when IsStalled || PromisesLessThan(NotableGain) => StalledJobs[^plan.Size..],
            _ => plan.Size == PairJobs.Length ? PairJobs : ImprovingJobs,
        };
        return jobs[plan.Position];
    }

    private bool PromisesLessThan(double share) =>
        _globalModel.IsFeasible(_best.Value.Centre) && !(Math.Abs(_best.Value.Gain) > share * _globalModel.CostScale);

    private double[]? Descend(PointQuery query)
    {
        var region = _best.Value;
        double[] genes = [.. region.Minimum];
        var features = Map.ToFeatures(genes);
        var metric = new FeatureMetric(Map.Axes);
        var isTaken = metric.Clearance(features, query.Open) <= TakenShareOfStep * metric.Distance(features, region.Centre.Features);
        return !isTaken && query.Filter.Admit(genes) ? genes : null;
    }

    private double[]? SearchNearBest(PointQuery query)
    {
        var region = _best.Value;
        var acquisition = region.Surrogate.ExpectedImprovement(Incumbent(region.Centre), query.Open);
        return query.Optimizer.Maximize(acquisition, region.Box, [region.Centre.Genes, region.Minimum]);
    }

    private double[]? SearchEverywhere(Surrogate surrogate, PointQuery query)
    {
        var best = _globalModel.Ranked[0];
        var acquisition = surrogate.ExpectedImprovement(Incumbent(best), query.Open);
        var starts = surrogate.Sample.Take(Starts).Prepend(best).Select(observation => observation.Genes);
        return query.Optimizer.Maximize(acquisition, SearchBox.Whole(Map), [.. starts]);
    }

    private double[]? Incumbent(Observation best) => _globalModel.IsFeasible(best) ? best.Features : null;
}
