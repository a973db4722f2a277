namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>Where each hyperparameter stands in their vector, and its prior. All but the powers are logarithms.</summary>
internal sealed class Hyperparameters
{
    // The variances of the kernel's terms.
    public const int Rough = 0;
    public const int Smooth = 1;
    public const int Additive = 2;
    public const int Linear = 3;
    public const int Quadratic = 4;
    public const int Bowl = 5;
    public const int Noise = 6;

    // The inverse squares of the length scales that all variables share.
    public const int Sharpness = 7;
    public const int AdditiveSharpness = 8;

    // The margins of the OutputWarp.
    public const int LowMargin = 9;
    public const int HighMargin = 10;

    /// <summary>Each group's inverse length scale follows, then the power of each feature that can bend.</summary>
    public const int FirstRelevance = 11;

    private const double StraightMargin = 10;
    private const double Faint = -8;

    // Tuned on the SmallBudgets suite, for values with a deviation of 1.
    private static readonly Prior RoughPrior = new(-2, 3, -30, 8);
    private static readonly Prior SmoothPrior = new(0, 3.5, -30, 10);
    private static readonly Prior AdditivePrior = new(-1, 3.5, -30, 10);
    private static readonly Prior LinearPrior = new(-2.5, 2, -20, 6);
    private static readonly Prior QuadraticPrior = new(-2, 2, -25, 6);
    private static readonly Prior BowlPrior = new(0, 2, -25, 6);
    private static readonly Prior NoisePrior = new(-3, 2, -20, 1);
    private static readonly Prior NuggetPrior = new(-20, 5, -30, 0);
    private static readonly Prior SharpnessPrior = new(2.3, 1.2, -6, 8);
    private static readonly Prior AdditiveSharpnessPrior = new(0.3, 1.2, -6, 6);
    private static readonly Prior RelevancePrior = new(0, 0.4, -5, 3) { HasHeavyTails = true };
    private static readonly Prior PowerPrior = new(0.7, 0.4, -1.5, 2.5);
    private const double MarginDeviation = 2.5;
    private const double LowMarginOverMedian = 3;
    private const double HighMarginOverMedian = 2;
    private const double SmallestMarginUnderMedian = 9;

    // For rough ground, from the measured tables.
    private static readonly Prior BumpyAdditivePrior = new(0, 1, -3, 8);
    private static readonly Prior BumpyAdditiveSharpnessPrior = new(2, 1, -6, 6);
    private static readonly Prior BumpyNuggetPrior = new(-4, 2, -30, 0);

    private readonly int[] _powerIndices;

    public Hyperparameters(TrainingSet data, ValueRange range)
    {
        List<Prior> priors =
        [
            RoughPrior,
            SmoothPrior,
            data.IsRough ? BumpyAdditivePrior : AdditivePrior,
            LinearPrior,
            QuadraticPrior,
            BowlPrior,
            data.IsNoisy ? NoisePrior : (data.IsRough ? BumpyNuggetPrior : NuggetPrior),
            SharpnessPrior,
            data.IsRough ? BumpyAdditiveSharpnessPrior : AdditiveSharpnessPrior,
            data.WarpsOutput ? MarginPrior(range.ShareBelow(range.Median), LowMarginOverMedian) : Prior.Fixed(StraightMargin),
            data.WarpsOutput ? MarginPrior(range.ShareAbove(range.Median), HighMarginOverMedian) : Prior.Fixed(StraightMargin),
            .. Enumerable.Repeat(RelevancePrior, data.GroupCount),
        ];
        _powerIndices = new int[data.Axes.Length];
        for (var feature = 0; feature < _powerIndices.Length; feature++)
        {
            if (data.Axes[feature].CanBend)
            {
                _powerIndices[feature] = priors.Count;
                priors.Add(data.WarpsInputs ? PowerPrior : Prior.Fixed(1));
            }
        }

        Priors = [.. priors];
    }

    public Prior[] Priors { get; }

    /// <summary>A second start for the fit: nothing warped, and little but the trend. A smooth minimum looks so from nearby.</summary>
    public double[] NearlyQuadratic()
    {
        var parameters = Array.ConvertAll(Priors, prior => prior.Mean);
        parameters.AsSpan(Rough..Linear).Fill(Faint);
        parameters.AsSpan(Linear..Noise).Clear();
        parameters.AsSpan(LowMargin..FirstRelevance).Fill(StraightMargin);
        foreach (var index in _powerIndices.Where(index => index > 0))
        {
            parameters[index] = 1;
        }

        return parameters;
    }

    /// <summary>Only for a feature that can bend.</summary>
    public int PowerIndex(int feature) => _powerIndices[feature];

    /// <summary>The nearer the median lies to one end of the range, the likelier the values have a bound just beyond that end.</summary>
    private static Prior MarginPrior(double medianShare, double overMedian)
    {
        var median = Math.Log(Math.Max(medianShare, 1 / ValueRange.Largest));
        return new(median + overMedian, MarginDeviation, median - SmallestMarginUnderMedian, StraightMargin);
    }
}
