using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Importance;

/// <summary>
/// Which variables matter: each one's total Sobol index over the whole of the ranges, as a share of their sum. The indices are
/// those of a model of the results, so it does not count where a search has crowded its points.
/// </summary>
/// <param name="ByGoal">For each goal, a share for each variable.</param>
/// <param name="Doubts">Why the shares cannot be trusted, in whole sentences; none where they can.</param>
internal sealed record VariableImportance(double[][] ByGoal, IReadOnlyList<string> Doubts)
{
    /// <summary>A number is one feature, a choice one for each item, and an order or a subset one for each item.</summary>
    public const int MostFeatures = 20_000;

    /// <summary>Results are thinned until their features take no more than so many numbers.</summary>
    private const int MostNumbers = 8_000_000;

    // Half of the ten results for each input that Loeppky, Sacks and Welch (2009) advise for a Gaussian process.
    private const int FewestResultsForEachInput = 5;
    private const int FewestResults = 10;

    // Below a half, more is missed than is seen.
    private const double LeastExplained = 0.5;
    private const double LeastRangeTried = 0.5;

    // Tuned on the functions of ImportanceTests. In few exact results, what the model misses is shape and not scatter.
    private const double LeastExplainedOfFew = 0.8;
    private const double MostUnknown = 0.04;

    private const int PointsProbed = 300;

    /// <summary>A share for each variable. Several goals weigh the same.</summary>
    public double[] Shares => [.. ByGoal[0].Select((_, variable) => ByGoal.Average(shares => shares[variable]))];

    public static long CountFeatures(SearchSpace space) => space.Variables.Sum(variable => (long)variable.Domain.FeatureCount);

    /// <param name="results">Successful ones, at points that the space allows.</param>
    public static VariableImportance Estimate(ProblemDefinition problem, IReadOnlyList<ScoredPoint> results, CancellationToken cancellation)
    {
        var space = ObservedConditions.Complete(problem.Space, results);
        var width = CountFeatures(space);
        if (width > MostFeatures)
        {
            throw Fault.Of(FaultKind.LimitsExceeded, "TooManyVariables",
                $"The variables of {problem.Name} hold {width} numbers and items; importance can be estimated for {MostFeatures} at most.");
        }

        if (space.Variables.Count == 1)
        {
            return new([.. problem.Goals.Select(_ => EqualShares(space))], []);
        }

        var stride = 1 + (results.Count * width / MostNumbers);
        var used = results.Where((_, index) => index % stride == 0).ToList();
        var genes = used.ConvertAll(result => space.Encode(result.Point));
        var map = new FeatureMap(space);
        var features = genes.ConvertAll(row => map.ToFeatures(row));
        var doubts = new List<string>();
        var byGoal = new double[problem.Goals.Count][];
        for (var goal = 0; goal < byGoal.Length; goal++)
        {
            var subject = problem.HasSeveralGoals ? problem.Goals[goal].Name : "the value";
            var model = ValueModel.Fit(map, features, [.. used.Select(result => result.Result.Values[goal])], problem.Noisy, cancellation);
            var effects = model is null ? new double[space.Variables.Count] : TotalEffects.Of(model, map, genes, cancellation);
            var total = effects.Sum();
            byGoal[goal] = total > 0 ? Array.ConvertAll(effects, effect => effect / total) : EqualShares(space);
            var doubt = total > 0 ? DoubtOfModel(model!, map, genes, features, problem.Noisy, subject) : NothingToTell(used.Count, subject);
            if (doubt is not null)
            {
                doubts.Add(doubt);
            }
        }

        return new(byGoal, [.. doubts.Distinct()]);
    }

    private static double[] EqualShares(SearchSpace space)
    {
        var isFree = space.Variables.Select(variable => variable.Domain.Count > 1 || space.PointCount == 1).ToList();
        return [.. isFree.Select(free => free ? 1.0 / isFree.Count(other => other) : 0)];
    }

    private static string NothingToTell(int results, string subject) => results < 2
        ? "There are too few results to tell which variables matter, so all get the same share."
        : $"No variable has changed {subject} in these results, so all get the same share.";

    private static string? DoubtOfModel(
        ValueModel model, FeatureMap map, List<double[]> genes, List<double[]> features, bool isNoisy, string subject)
    {
        // Where every point is known there is nothing left to predict.
        if (!isNoisy && model.PointCount >= map.Space.PointCount)
        {
            return null;
        }

        var needed = Math.Min(Math.Max(FewestResults, FewestResultsForEachInput * map.GroupVariables.Length), ValueModel.MostPoints);
        if (model.PointCount < Math.Min(needed, map.Space.PointCount))
        {
            return Invariant.Text($"There are too few results to tell which variables matter: {model.PointCount} at points that " +
                $"clearly differ, where {needed} or more are needed.");
        }

        if (model.Confounded is var (first, second))
        {
            return $"The shares are rough: {map.Space.Variables[first].Name} and {map.Space.Variables[second].Name} changed together " +
                "in these results, so either may have the effect of both. Vary one without the other.";
        }

        var explained = model.Explained;
        var least = isNoisy || model.PointCount >= ValueModel.MostPoints ? LeastExplained : LeastExplainedOfFew;
        if (!(explained >= least))
        {
            return Invariant.Text($"The shares are rough: a model of these results predicts only {100 * Math.Max(explained, 0):F0}% of " +
                $"how {subject} varies. More results may help.");
        }

        if ((DoubtOfRanges(map.Space, genes) ?? DoubtOfItems(map, genes, features)) is { } narrow)
        {
            return narrow;
        }

        var random = new RandomSource(0);
        var unknown = model.UnknownShare(Enumerable.Range(0, PointsProbed)
            .Select(_ => TotalEffects.Inputs(model, map, TotalEffects.Draw(map.Space, genes, random))));
        return unknown > MostUnknown ? $"The shares are rough: too few results show what {subject} does in much of the ranges." : null;
    }

    /// <summary>For an option that was never tried, or an item that was never moved and so has a feature that never changed.</summary>
    private static string? DoubtOfItems(FeatureMap map, List<double[]> genes, List<double[]> features)
    {
        bool IsUntried(int variable) => map.DomainOf(variable) is { Genes.Length: 1 } single
            ? genes.DistinctBy(row => row[map.Space.Offset(variable)]).Count() < single.Count
            : map.Axes.Where((axis, feature) => map.GroupVariables[axis.Group] == variable
                && features.TrueForAll(row => row[feature] == features[0][feature])).Any();

        var name = map.ItemVariables.Where(IsUntried).Select(variable => map.Space.Variables[variable].Name).FirstOrDefault();
        return name is null
            ? null
            : $"The shares are rough: {name} may matter more, since some of its items never varied in these results.";
    }

    private static string? DoubtOfRanges(SearchSpace space, List<double[]> genes)
    {
        bool IsNarrow(int gene) =>
            genes.Max(row => row[gene]) - genes.Min(row => row[gene]) < LeastRangeTried * (space.Upper[gene] - space.Lower[gene]);

        var narrow = space.FreeNumbers.FirstOrDefault(number => !number.Range!.Scale.Unbounded && IsNarrow(number.Coordinate))?.Variable;
        return narrow is null ? null : $"The shares are rough: the results cover less than half of the range of {narrow.Name}.";
    }
}
