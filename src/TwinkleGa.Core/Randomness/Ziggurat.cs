namespace TwinkleGa.Core.Randomness;

/// <summary>
/// Marsaglia and Tsang's sampler for the standard normal: 99 % of draws cost one table look-up, where
/// MathNet's polar method pays a logarithm and a square root for each.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 0.004928673233974655;

    private static readonly double[] Widths = BuildWidths();

    [MethodImpl(Jit.Hot)]
    public static double Sample(RandomSource random)
    {
        while (true)
        {
            var bits = random.NextBits();
            var layer = (int)(bits & (Layers - 1));
            var x = ((long)bits >> 11) * (1.0 / (1L << 52)) * Widths[layer];
            if (Math.Abs(x) < Widths[layer + 1])
            {
                return x;
            }

            if (layer == 0)
            {
                return Math.CopySign(SampleTail(random), x);
            }

            var bottom = Density(Widths[layer]);
            var top = Density(Widths[layer + 1]);
            if (bottom + random.NextUniform() * (top - bottom) < Density(x))
            {
                return x;
            }
        }
    }

    private static double SampleTail(RandomSource random)
    {
        while (true)
        {
            var beyond = -Math.Log(1 - random.NextUniform()) / TailStart;
            if (-2 * Math.Log(1 - random.NextUniform()) > beyond * beyond)
            {
                return TailStart + beyond;
            }
        }
    }

    private static double Density(double x) => Math.Exp(-0.5 * x * x);

    private static double[] BuildWidths()
    {
        var widths = new double[Layers + 1];
        widths[0] = LayerArea / Density(TailStart);
        widths[1] = TailStart;
        for (var layer = 2; layer < Layers; layer++)
        {
            widths[layer] = Math.Sqrt(-2 * Math.Log(LayerArea / widths[layer - 1] + Density(widths[layer - 1])));
        }

        return widths;
    }
}
