using TwinkleGa.Core.Problems.BuiltIn;
using static System.Math;
using static TwinkleGa.Benchmarks.Problems.Landscapes;

namespace TwinkleGa.Benchmarks.Problems;

/// <summary>Functions whose overall trend does not lead to the minimum.</summary>
internal static class DeceptiveLandscapes
{
    public static Placed Schwefel(Placement placement) => Mirrored(placement, 4.209687463599820, x => Sum(x, v =>
    {
        var inside = Clamp(100 * v, -500, 500);
        return 418.9828872724337 - inside * Sin(Sqrt(Abs(inside))) + Square(100 * v - inside);
    }));

    public static Placed StyblinskiTang(Placement placement) =>
        Mirrored(placement, -2.903534027771177, x => Sum(x, v => 39.16616570377141 + (Square(v * v) - 16 * v * v + 5 * v) / 2));

    /// <summary>Two rugged funnels, of which the wider is the worse.</summary>
    public static Placed Lunacek(Placement placement)
    {
        const double Best = 2.5;
        var steepness = 1 - 1 / (2 * Sqrt(placement.Dimension + 20) - 8.2);
        var decoy = -Sqrt((Best * Best - 1) / steepness);
        Func<double, double> toDecoy = v => 1 + steepness * Square(v - decoy);
        return Mirrored(placement, Best, x =>
            Min(Sum(x, v => Square(v - Best)), Sum(x, toDecoy)) + 10 * Sum(x, v => 1 - Cos(Tau * (v - Best))));
    }

    /// <summary>21 rotated Gaussian wells of unrelated places, depths and shapes.</summary>
    public static Placed Peaks(Placement placement)
    {
        const int Count = 21;
        var (n, rotation, solution) = (placement.Dimension, placement.Rotation(), placement.Point());
        var wells = Enumerable.Range(0, Count).Select(well =>
        {
            var centre = new double[n];
            Placement.Multiply(rotation, well == 0 ? solution : placement.Point(4.9), centre);
            var widths = Array.ConvertAll(placement.Point(1), exponent => Pow(10, exponent) / (2 * n));
            return (Centre: centre, Widths: widths, LogDepth: Log(well == 0 ? 10 : 1.1 + 8.0 * (well - 1) / (Count - 2)));
        }).ToArray();
        return new(x =>
        {
            Span<double> z = stackalloc double[n];
            Placement.Multiply(rotation, x, z);
            var deepest = double.NegativeInfinity;
            foreach (var (centre, widths, logDepth) in wells)
            {
                var depth = logDepth;
                for (var i = 0; i < n && depth > deepest; i++)
                {
                    depth -= widths[i] * Square(z[i] - centre[i]);
                }

                deepest = Max(deepest, depth);
            }

            return Square(10 - Exp(deepest));
        }, solution);
    }

    /// <summary>The lowest of three rotated functions, each with a place and a floor of its own.</summary>
    public static Placed Composition(Placement placement)
    {
        var best = placement.Rotated(z => Graded(z, 10, v => v * v + Abs(v)));
        var smooth = placement.Rotated(z => 0.5 + Graded(z, 20, Square)).Formula;
        var rugged = placement.Rotated(z => 5 + 3 * ScalableFunctions.Rastrigin(z)).Formula;
        return best with { Formula = x => Min(best.Formula(x), Min(smooth(x), rugged(x))) };
    }

    // These minima lie near the edge of the box by design, so each axis is flipped at random and shifted only a little.
    private static Placed Mirrored(Placement placement, double best, Formula landscape)
    {
        var (signs, shifts) = (Array.ConvertAll(placement.Point(), draw => CopySign(1, draw)), placement.Point(0.5));
        return new(x =>
        {
            Span<double> z = stackalloc double[x.Length];
            for (var i = 0; i < z.Length; i++)
            {
                z[i] = signs[i] * (x[i] - shifts[i]);
            }

            return landscape(z);
        }, [.. signs.Zip(shifts, (sign, shift) => sign * best + shift)]);
    }
}
