using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// A trust region around one good point, with models fitted to its nearest neighbours alone. They are scaled to those
/// neighbours, so they grow more exact as the points close in on a minimum. The radius needs no memory: a step that fails adds
/// a near neighbour and so shrinks it, and a step that succeeds moves the centre away from the neighbours and so widens it.
/// </summary>
internal sealed class TrustRegion
{
    // Tuned on the SmallBudgets suite. The models take a few more neighbours than a quadratic has terms.
    private const double NeighboursPerQuadraticTerm = 1.1;
    private const int ExtraNeighbours = 12;
    private const int MostNeighbours = 70;

    // The radius is a multiple of the distance to one of the neighbours.
    private const double RadiusFactor = 1.6;
    private const double RadiusRankPerVariable = 1.5;
    private const int LeastRadiusRank = 2;
    private const double SmallestRadius = 1e-12;

    private readonly FeatureMap _map;
    private readonly FeatureMetric _metric;
    private readonly Observation[] _neighbours;

    public TrustRegion(GlobalModel globalModel, Observation centre, PreconditionCheck? preconditions)
    {
        Centre = centre;
        _map = globalModel.Map;

        // The square root trusts the length scales of the whole space only halfway.
        _metric = new FeatureMetric(_map.Axes, group => Math.Sqrt(globalModel.Surrogate.Cost.Relevance(group)));
        var count = (int)Math.Min(NeighboursPerQuadraticTerm * (Size + 1) * (Size + 2) / 2 + ExtraNeighbours, MostNeighbours);
        _neighbours = [.. globalModel.Neighbours.OrderBy(other => _metric.Distance(centre.Features, other.Features)).Take(count)];

        var rank = globalModel.IsNoisy ? count : LeastRadiusRank + (int)(RadiusRankPerVariable * Size);
        Box = SearchBox.Around(_map, centre.Genes, number => RadiusFactor * Radius(rank, number));
        var seesTheSame = globalModel.Neighbours.Count <= Math.Min(count, globalModel.Surrogate.Sample.Count)
            && globalModel.Plateau is null;
        Surrogate = seesTheSame ? globalModel.Surrogate : globalModel.FitLocally(LocalAxes(), _neighbours);
        Surrogate.Expect([]);
        Minimum = new ModelMinimum(_map, Surrogate, Box, preconditions).Find(centre.Genes);

        var cost = Surrogate.Cost;
        Gain = cost.Warp.Invert(cost.Mean(centre.Features)) - cost.Warp.Invert(cost.Mean(_map.ToFeatures(Minimum)));
    }

    public Observation Centre { get; }

    public SearchBox Box { get; }

    public Surrogate Surrogate { get; }

    /// <summary>The genes at which the models expect the best feasible cost within the box.</summary>
    public double[] Minimum { get; }

    /// <summary>How much lower they expect it to be than the centre's.</summary>
    public double Gain { get; }

    private int Size => _map.GroupVariables.Length;

    /// <summary>Along one number, half the side of the box whose corners are as far away as the neighbour of this rank.</summary>
    private double Radius(int rank, int number)
    {
        var distance = _metric.Distance(Centre.Features, _neighbours[Math.Min(rank, _neighbours.Length - 1)].Features);
        return Math.Max(distance / Math.Sqrt(Size) / _metric.Weights[number], SmallestRadius);
    }

    private FeatureAxis[] LocalAxes()
    {
        double Extent(int number) => _neighbours.Max(other => Math.Abs(other.Features[number] - Centre.Features[number]));
        var span = SearchBox.Around(_map, Centre.Genes, number => Math.Max(Radius(_neighbours.Length, number), Extent(number)));
        var numbers = _map.Axes.Take(_map.Numbers.Length)
            .Select((axis, number) => new FeatureAxis(axis.Group, span.Lower[number], span.Upper[number], axis.Origin));
        return [.. numbers, .. _map.Axes.Skip(_map.Numbers.Length)];
    }
}
