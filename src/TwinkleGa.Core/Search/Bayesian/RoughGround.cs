using MathNet.Numerics.Statistics;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// Measured settings with a few values each are full of cliffs and bumps. A smooth model of them is sure where it should not be, and
/// settles on the first good corner. So where it predicts badly, a more doubtful model of the costs' ranks chooses most points.
/// </summary>
internal static class RoughGround
{
    /// <summary>A number with more values than this leaves room for a descent, even among bumps. It was not tuned.</summary>
    private const int MostLevels = 32;

    /// <summary>The ground is smooth where the model misses less than this share of the variance. It was not tuned.</summary>
    private const double MostMissed = 0.02;

    /// <summary>Null where the ordinary models serve.</summary>
    public static Surrogate? Model(GlobalModel globalModel)
    {
        var (map, smooth) = (globalModel.Map, globalModel.Surrogate);
        var isCoarse = map.Space.Genes.All(gene => double.IsFinite(gene.Levels))
            && map.Numbers.All(gene => map.Space.Genes[gene].Levels <= MostLevels);
        if (globalModel.IsNoisy || !isCoarse || smooth.Cost.LeaveOneOutError() < MostMissed)
        {
            return null;
        }

        var succeeded = smooth.Sample.Where(observation => !observation.Failed).ToList();
        var ranked = succeeded.Zip(succeeded.Select(observation => observation.Cost).Ranks(), (one, rank) => one with { Cost = rank });
        var sample = ranked.Concat(smooth.Sample.Where(observation => observation.Failed));
        return new(map.Axes, [.. sample], [.. smooth.Constraints.Select(constraint => constraint.Column)], isNoisy: false, isRough: true);
    }
}
