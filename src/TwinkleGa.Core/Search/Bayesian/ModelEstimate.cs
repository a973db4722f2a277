using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>The answer under noise: the measured point that the models think best, with the result that they expect there.</summary>
internal static class ModelEstimate
{
    /// <summary>The model's noise counts as so many repeats, beside the scatter of the point's own.</summary>
    private const double RepeatsOfTheModel = 4;

    /// <summary>How much of a pick's luck the model fails to take out. Tuned on the first seeds of the calibration benchmark.</summary>
    private const double LuckLeft = 0.4;

    /// <summary>Null for a problem that cannot be modelled. The function gives null until two results differ.</summary>
    public static Func<IReadOnlyList<ScoredPoint>, NoisyEstimate?>? For(ProblemDefinition problem)
    {
        var map = !problem.HasSeveralGoals && ModelBudget.CanModel(problem) ? new FeatureMap(problem.Space) : null;
        return map is null ? null : results => results.Any(other => other.Value != results[0].Value) ? Of(problem, map, results) : null;
    }

    private static NoisyEstimate Of(ProblemDefinition problem, FeatureMap map, IReadOnlyList<ScoredPoint> results)
    {
        var observations = results.Select(stored => Observation.Of(map, problem.Space.Encode(stored.Point), stored.Result, problem.Sign));
        var globalModel = GlobalModel.Fit(map, [.. observations], problem);
        var best = globalModel.Ranked[0];
        var point = results.First(stored => ReferenceEquals(stored.Result, best.Result)).Point;
        var tame = results.Where((_, index) => !globalModel.Observations[index].Failed).ToList();
        var repeats = tame.FindAll(other => other.Point.SequenceEqual(point));
        var measured = ResultMean.Of([.. repeats.Select(repeat => repeat.Result)]);
        Comparison[] comparisons = [.. measured.Comparisons];
        foreach (var (column, process) in globalModel.Surrogate.Constraints.Where(constraint => constraint.IsProvedNoisy))
        {
            if (column.Index is { } index && index < comparisons.Length)
            {
                comparisons[index] = WithGap(comparisons[index], Expect(process, best.Features).Mean);
            }
        }

        // A mean below even the luckiest result comes from a warp that fits the other end of the values.
        var cost = Expect(globalModel.Surrogate.Cost, best.Features);
        var value = tame.Exists(other => problem.Sign * other.Value <= cost.Mean) ? problem.Sign * cost.Mean : measured.Value;
        var result = measured with { Values = [value], Comparisons = comparisons };
        return new(problem.Judge(repeats[^1] with { Result = result }), cost.Deviation * Widening(globalModel, best));
    }

    /// <summary>
    /// The model takes its own noise and shape for certain. This allows for a point that scatters more or less than the others, for
    /// noise that is known from few results, and for the pick among points that the model cannot tell apart.
    /// </summary>
    private static double Widening(GlobalModel globalModel, Observation best)
    {
        var cost = globalModel.Surrogate.Cost;
        var rows = globalModel.Surrogate.Sample.Where(row => !row.Failed).ToList();
        var own = rows.Find(row => row.Features.SequenceEqual(best.Features))?.Repeats ?? [];
        var squares = own.Length == 0 ? 0 : own.Length * own.Select(one => cost.Warp.Apply(one.Cost)).PopulationVariance();
        var scatter = (RepeatsOfTheModel + squares / Math.Pow(cost.NoiseDeviation, 2)) / (RepeatsOfTheModel + Math.Max(own.Length - 1, 0));

        var freedom = rows.Sum(row => row.Count * (1 - Math.Pow(cost.Predict(row.Features).Deviation / cost.NoiseDeviation, 2)));
        var (mean, deviation) = cost.Predict(best.Features);
        var rivals = Math.Max(1, rows.Count(row => cost.Mean(row.Features) < mean + 2 * deviation));
        return NoisyEstimate.StudentFactor(Math.Max(freedom, 2)) * Math.Sqrt(scatter * (1 + LuckLeft * Math.Log(rivals)));
    }

    /// <summary>The mean of many measurements, in the user's units. Noise and warp together shift it from the forecast's mean.</summary>
    private static Forecast Expect(GaussianProcess process, double[] features)
    {
        // Gauss-Hermite quadrature with three nodes.
        var node = Math.Sqrt(3) * process.NoiseDeviation;
        double MeanAround(double warped) =>
            (process.Warp.Invert(warped - node) + 4 * process.Warp.Invert(warped) + process.Warp.Invert(warped + node)) / 6;

        var (mean, deviation) = process.PredictAlone(features);
        return new(MeanAround(mean), (MeanAround(mean + deviation) - MeanAround(mean - deviation)) / 2);
    }

    private static Comparison WithGap(Comparison comparison, double gap) =>
        comparison with { Left = comparison.Right + (comparison.Relation is Relation.AtLeast or Relation.Above ? -gap : gap) };
}
