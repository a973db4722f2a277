using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Search.Bayesian;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Importance;

/// <summary>A Gaussian process of one goal over the whole space, on as few points and features as keep it quick.</summary>
internal sealed class ValueModel
{
    // A fit takes time with the cube of each.
    public const int MostPoints = 300;
    private const int MostInputs = 50;

    // In shares of the ranges. Closer points count as one, and much closer ones add nothing even to an exact model.
    private const double ClearDistance = 0.01;
    private const double LeastDistance = 1e-4;

    private const int Folds = 4;

    /// <summary>Beyond this rank correlation, less than a twentieth of an input's variance is its own.</summary>
    private const double MostCorrelation = 0.975;

    /// <summary>A model that predicts so much needs no rival.</summary>
    private const double EnoughExplained = 0.99;

    private readonly GaussianProcess _process;

    private ValueModel(TrainingSet data)
    {
        _process = new GaussianProcess(data);
    }

    /// <summary>The features that the model reads.</summary>
    public required int[] Inputs { get; init; }

    /// <summary>How many of its points clearly differ. Under noise, repeats count too.</summary>
    public required int PointCount { get; init; }

    /// <summary>The share of the values' variance that the model predicts at points that it has not seen.</summary>
    public required double Explained { get; init; }

    /// <summary>Two variables that only ever changed together, so that either could have the other's effect.</summary>
    public required (int First, int Second)? Confounded { get; init; }

    /// <summary>Null where the values or the points never vary.</summary>
    public static ValueModel? Fit(FeatureMap map, List<double[]> features, double[] values, bool isNoisy, CancellationToken cancellation)
    {
        if (values.Length < 2 || values.Min() == values.Max())
        {
            return null;
        }

        var scaled = FromZeroToOne(values);
        var inputs = Screen(features, scaled);
        var rows = features.ConvertAll(row => Array.ConvertAll(inputs, input => row[input]));
        var spread = Spread(rows, isNoisy ? 0 : LeastDistance, cancellation);
        var chosen = spread.ConvertAll(point => point.Row);
        if (inputs.Length == 0 || chosen.TrueForAll(row => scaled[row] == scaled[chosen[0]]))
        {
            return null;
        }

        var groups = inputs.Select(input => map.Axes[input].Group).Distinct().ToList();
        var axes = Array.ConvertAll(inputs, input => map.Axes[input] with { Group = groups.IndexOf(map.Axes[input].Group) });

        var data = new TrainingSet(axes, [.. chosen.Select(row => rows[row])], [.. chosen.Select(row => scaled[row])]);
        var clear = isNoisy ? spread.Count : Math.Max(2, spread.Count(point => point.Distance >= ClearDistance));
        var (best, explained) = Choose(data, clear, isNoisy, cancellation);
        var variables = Array.ConvertAll(inputs, input => map.GroupVariables[map.Axes[input].Group]);
        var confounded = FindConfounded(data.Features[..clear], variables);
        return new ValueModel(best) { Inputs = inputs, PointCount = clear, Explained = explained, Confounded = confounded };
    }

    /// <param name="inputs">One number for each of the <see cref="Inputs"/>.</param>
    public double Predict(double[] inputs) => Predict(_process, inputs);

    /// <summary>
    /// The share of the variance over these points that the model admits not to know. Cross-validation cannot see it, since it
    /// asks only where there are results.
    /// </summary>
    public double UnknownShare(IEnumerable<double[]> points)
    {
        var forecasts = points.Select(inputs => _process.Predict(inputs)).ToList();
        var unknown = forecasts.Average(forecast => forecast.Deviation * forecast.Deviation);
        return unknown / (unknown + forecasts.Select(forecast => forecast.Mean).PopulationVariance());
    }

    private static double Predict(GaussianProcess process, double[] inputs) => process.Warp.Invert(process.Mean(inputs));

    /// <summary>
    /// The kind of model that predicts best. An exact one learns curvature from a search's crowded points, a noisy one bears steps,
    /// ripples and features that were screened out, and warps help with values that span decades but can mislead far from the data.
    /// </summary>
    private static (TrainingSet Data, double Explained) Choose(TrainingSet data, int clear, bool isNoisy, CancellationToken cancellation)
    {
        TrainingSet[] kinds =
        [
            data with { IsNoisy = isNoisy, WarpsInputs = false, WarpsOutput = false },
            data with { IsNoisy = true, Features = data.Features[..clear], Values = data.Values[..clear] },
        ];
        var best = (Data: kinds[0], Explained: double.NegativeInfinity);
        foreach (var kind in kinds.TakeWhile(_ => best.Explained < EnoughExplained))
        {
            var explained = CrossValidate(kind, clear, cancellation);
            best = explained > best.Explained ? (kind, explained) : best;
        }

        return best;
    }

    /// <param name="tested">So many of the first points are predicted, each by a model without it.</param>
    private static double CrossValidate(TrainingSet data, int tested, CancellationToken cancellation)
    {
        var folds = Math.Min(Folds, tested);
        var squares = 0.0;
        for (var fold = 0; fold < folds; fold++)
        {
            cancellation.ThrowIfCancellationRequested();
            var isHeldOut = Enumerable.Range(0, data.Values.Length).ToLookup(row => row < tested && row % folds == fold);
            var process = new GaussianProcess(data with
            {
                Features = [.. isHeldOut[false].Select(row => data.Features[row])],
                Values = [.. isHeldOut[false].Select(row => data.Values[row])],
            });
            squares += isHeldOut[true].Sum(row => Math.Pow(Predict(process, data.Features[row]) - data.Values[row], 2));
        }

        return 1 - (squares / tested / data.Values.Take(tested).PopulationVariance());
    }

    private static (int, int)? FindConfounded(double[][] rows, int[] variables)
    {
        double[][] ranks = [.. variables.Select((_, input) => rows.Select(row => row[input]).Ranks())];
        var pairs =
            from first in Enumerable.Range(0, ranks.Length)
            from second in Enumerable.Range(0, first)
            where variables[first] != variables[second] && Math.Abs(Correlation.Pearson(ranks[first], ranks[second])) > MostCorrelation
            select ((int, int)?)(variables[second], variables[first]);
        return pairs.FirstOrDefault();
    }

    private static double[] FromZeroToOne(double[] values)
    {
        var size = values.Max(Math.Abs);
        var least = values.Min() / size;
        var width = (values.Max() / size) - least;
        return Array.ConvertAll(values, value => ((value / size) - least) / width);
    }

    /// <summary>The features that vary. Of too many, those with which the value goes most, in a line or in a bowl.</summary>
    private static int[] Screen(List<double[]> features, double[] values)
    {
        double Strength(int feature)
        {
            var column = features.ConvertAll(row => row[feature]);
            var mean = column.Average();
            var line = Correlation.Pearson(column, values);
            var bowl = Correlation.Pearson(column.Select(number => Math.Pow(number - mean, 2)), values);
            return double.MaxNumber(Math.Abs(line), Math.Abs(bowl));
        }

        var varying = Enumerable.Range(0, features[0].Length)
            .Where(feature => features.Exists(row => row[feature] != features[0][feature]))
            .ToArray();
        return varying.Length <= MostInputs ? varying : [.. varying.OrderByDescending(Strength).Take(MostInputs).Order()];
    }

    /// <summary>Always the row furthest from those taken, which undoes a search's crowding.</summary>
    private static List<(int Row, double Distance)> Spread(List<double[]> rows, double leastDistance, CancellationToken cancellation)
    {
        const double Taken = -1;
        var least = leastDistance * leastDistance;
        var clearances = new double[rows.Count];
        Array.Fill(clearances, double.PositiveInfinity);
        var chosen = new List<(int, double)>();
        for (var next = 0; chosen.Count < MostPoints && clearances[next] >= least; next = Array.IndexOf(clearances, clearances.Max()))
        {
            cancellation.ThrowIfCancellationRequested();
            chosen.Add((next, Math.Sqrt(clearances[next])));
            clearances[next] = Taken;
            for (var row = 0; row < rows.Count; row++)
            {
                clearances[row] = Math.Min(clearances[row], MathNet.Numerics.Distance.SSD(rows[row], rows[next]));
            }
        }

        return chosen;
    }
}
