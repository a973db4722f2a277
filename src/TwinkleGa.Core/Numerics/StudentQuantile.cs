using MathNet.Numerics;

namespace TwinkleGa.Core.Numerics;

/// <summary>MathNet's own looks no further than 800, which one degree of freedom passes at a level of 0.9993.</summary>
internal static class StudentQuantile
{
    private const double LargestLogarithm = 40;

    /// <summary>The half-width, in standard errors, of an interval that holds the truth this often.</summary>
    public static double ForLevel(double level, int freedom)
    {
        var (low, high) = (-LargestLogarithm, LargestLogarithm);
        while (high - low > 1e-13)
        {
            var middle = (low + high) / 2;
            var beyond = SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, freedom / (freedom + Math.Exp(2 * middle)));
            (low, high) = beyond > 1 - level ? (middle, high) : (low, middle);
        }

        return Math.Exp(low);
    }
}
