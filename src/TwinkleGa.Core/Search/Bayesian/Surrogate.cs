using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>The models that stand in for a problem: one of the cost, and one for each constraint that has been broken.</summary>
internal sealed class Surrogate
{
    /// <summary>Noise can make a model sure of the wrong valley, so its deviations count for more. Tuned on SmallBudgets.</summary>
    private const double NoisyDeviationFactor = 1.4;

    /// <summary>Likewise on <see cref="RoughGround"/>. Tuned on the measured tables.</summary>
    private const double RoughDeviationFactor = 3.5;

    // Models times features times points squared. Beyond these, fits are cut short to bound the time.
    private const double WorkOfTheCost = 150_000;
    private const double WorkOfTheConstraints = 300_000;

    /// <summary>A shorter fit would hardly move the powers, which take a third of a model's time.</summary>
    private const double LeastEffortToBend = 0.2;

    private readonly bool _isNoisy;
    private readonly double _deviationFactor;

    /// <param name="sample">At least one of them succeeded.</param>
    public Surrogate(
        FeatureAxis[] axes, IReadOnlyList<Observation> sample, List<ConstraintColumn> columns, bool isNoisy, bool isRough = false)
    {
        GaussianProcess Fit(Func<Observation, double> valueOf, double? limit, bool warpsOutput)
        {
            var known = sample.Where(observation => !double.IsNaN(valueOf(observation))).ToArray();
            var effort = (limit is null ? WorkOfTheCost : WorkOfTheConstraints / columns.Count) / axes.Length / known.Length / known.Length;
            var data = new TrainingSet(axes, Array.ConvertAll(known, observation => observation.Features), [.. known.Select(valueOf)])
            {
                IsNoisy = isNoisy,
                IsRough = isRough && limit is null,
                Counts = Array.ConvertAll(known, observation => observation.Count),
                Repeats = Array.ConvertAll(known, observation => RepeatsOf(observation, valueOf)),
                Limit = limit,
                Effort = Math.Min(1, effort),
                WarpsInputs = effort >= LeastEffortToBend,
                WarpsOutput = warpsOutput,
            };
            return new GaussianProcess(data);
        }

        _isNoisy = isNoisy;
        _deviationFactor = (isNoisy ? NoisyDeviationFactor : 1) * (isRough ? RoughDeviationFactor : 1);
        Sample = sample;
        Cost = Fit(observation => observation.Cost, limit: null, warpsOutput: true);
        Constraints =
        [
            .. columns.Where(column => sample.Any(observation => !double.IsNaN(column.Gap(observation))))
                .Where(column => column.Relation != Relation.Holds || sample.Any(observation => column.Gap(observation) > 0))
                .Select(column => new ConstraintModel(column, Fit(column.Gap, limit: 0, warpsOutput: column.Relation != Relation.Holds))),
        ];
    }

    public IReadOnlyList<Observation> Sample { get; }

    public GaussianProcess Cost { get; }

    public ConstraintModel[] Constraints { get; }

    /// <summary>How far the models expect a point to break the constraints, in warped units.</summary>
    public double Excess(double[] features) => Constraints.Sum(constraint => constraint.Excess(features));

    /// <inheritdoc cref="GaussianProcess.Expect"/>
    public void Expect(IReadOnlyList<double[]> open)
    {
        // A failed point has no cost, but nothing more is to be learned there either.
        Cost.Expect([.. open, .. Sample.Where(observation => observation.Failed).Select(observation => observation.Features)]);
        Array.ForEach(Constraints, constraint => constraint.Process.Expect(open));
    }

    /// <summary>The log of the expected improvement times the probability of meeting every constraint.</summary>
    /// <param name="incumbent">The features of the best feasible point; null if there is none.</param>
    /// <param name="open">Those of the points being evaluated. They are taken to turn out as predicted.</param>
    public Acquisition ExpectedImprovement(double[]? incumbent, IReadOnlyList<double[]> open)
    {
        Expect(open);
        var rivals = open.Where(features => Excess(features) == 0).Append(incumbent).OfType<double[]>();
        var best = rivals.Min(features => (double?)Cost.Mean(features));
        return (features, floor) => Worth(features, best, floor);
    }

    private static double[] RepeatsOf(Observation observation, Func<Observation, double> valueOf) =>
        observation.Repeats?.Select(valueOf).ToArray() is { } values && !values.Any(double.IsNaN) ? values : [valueOf(observation)];

    [MethodImpl(Jit.Hot)]
    private double Worth(double[] features, double? best, double floor)
    {
        var forecast = Cost.Predict(features);
        var widened = forecast with { Deviation = _deviationFactor * forecast.Deviation };
        var worth = best is null ? 0 : widened.LogExpectedImprovement(best.Value);
        if (_isNoisy)
        {
            // Huang and others (2006): one more measurement teaches little where the model is surer than a measurement is.
            var total = Math.Sqrt(forecast.Deviation * forecast.Deviation + Cost.NoiseDeviation * Cost.NoiseDeviation);
            worth += Math.Log(forecast.Deviation * forecast.Deviation / (total * (total + Cost.NoiseDeviation)));
        }

        for (var index = 0; index < Constraints.Length && worth > floor; index++)
        {
            worth += Constraints[index].LogProbability(features);
        }

        return worth;
    }
}
