using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>The answer under noise: the measured point that the models think best, with the result that they expect there.</summary>
internal sealed record NoisyEstimate(Trial Trial, double StandardError)
{
    public static NoisyEstimate Of(GlobalModel globalModel, IEnumerable<Observation> observations, ProblemDefinition problem)
    {
        var best = globalModel.Ranked[0];
        var repeats = observations.Where(other => !other.Failed && other.Features.AsSpan().SequenceEqual(best.Features));
        var measured = ResultMean.Of([.. repeats.Select(observation => observation.Result)]);
        Comparison[] comparisons = [.. measured.Comparisons];
        foreach (var (column, process) in globalModel.Surrogate.Constraints.Where(constraint => constraint.IsNoisy))
        {
            if (column.Index is { } index && index < comparisons.Length)
            {
                comparisons[index] = WithGap(comparisons[index], Expect(process, best.Features).Mean);
            }
        }

        var cost = Expect(globalModel.Surrogate.Cost, best.Features);
        var point = new double[best.Genes.Length];
        problem.Space.Decode(best.Genes, point);
        var result = measured with { Values = [problem.Sign * cost.Mean], Comparisons = comparisons };
        return new(problem.Judge(new ScoredPoint(point, result)), cost.Deviation);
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
