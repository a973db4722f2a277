namespace TwinkleGa.Core.Problems.Genes;

/// <summary>The gene counts steps from the lower bound.</summary>
internal sealed class SteppedGene : WholeGene
{
    private const double LargestExactPowerOfTen = 1e22;

    private readonly double _scale;
    private readonly double _scaledOrigin;
    private readonly double _scaledStep;
    private readonly double _largest;

    public SteppedGene(double lower, double upper, double step)
        : base(GeneKind.Ordinal, 0, CountSteps(lower, upper, step))
    {
        // Whole numbers over a power of ten round once, to the decimal a person would type.
        _scale = 1;
        _scaledOrigin = lower;
        _scaledStep = step;
        _largest = upper;
        for (double scale = 1; scale <= LargestExactPowerOfTen; scale *= 10)
        {
            var origin = Math.Round(lower * scale);
            var stride = Math.Round(step * scale);
            if (origin / scale == lower && stride / scale == step)
            {
                _scale = scale;
                _scaledOrigin = origin;
                _scaledStep = stride;
                break;
            }
        }
    }

    public override bool DecodesToItself => false;

    public override double Decode(double gene) => Math.Min((_scaledOrigin + gene * _scaledStep) / _scale, _largest);

    public override double Encode(double value) => (value * _scale - _scaledOrigin) / _scaledStep;

    // The slack keeps the last step of 0..0.3 by 0.1, where the quotient falls just short of 3.
    private static double CountSteps(double lower, double upper, double step)
    {
        var slack = Math.Min(0.25, 1e-15 * (Math.Abs(lower) + Math.Abs(upper)) / step);
        return Math.Floor((upper - lower) / step + slack);
    }
}
