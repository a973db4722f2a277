namespace TwinkleGa.Core.Numerics;

/// <summary>Cosines and sines to some 30 digits, each as a double and what that double leaves over.</summary>
internal static class Circle
{
    /// <summary>The points that lie whole steps around the circle. The count must be a multiple of 4.</summary>
    public static Point[] Divide(int count, double step, double stepRest)
    {
        var (points, quarter) = (new Point[count], count / 4);
        for (var index = 0; index < quarter; index++)
        {
            var angle = new Sum(step, stepRest).Times(new(index, 0));
            var (cos, sin) = (Series(new(1, 0), 0, angle), Series(angle, 1, angle));
            for (var turned = index; turned < count; turned += quarter)
            {
                points[turned] = new(cos.Main, cos.Rest, sin.Main, sin.Rest);
                (cos, sin) = (new(-sin.Main, -sin.Rest), cos);
            }
        }

        return points;
    }

    /// <summary>Taylor's series from its first term, which has the given power of the angle.</summary>
    private static Sum Series(Sum term, int power, Sum angle)
    {
        var (total, square) = (term, angle.Times(angle));
        for (; power < 32; power += 2)
        {
            term = term.Times(square).Over(-(power + 1) * (power + 2));
            total = total.Plus(term);
        }

        return total;
    }

    internal readonly record struct Point(double Cos, double CosRest, double Sin, double SinRest);

    private readonly struct Sum(double main, double rest)
    {
        public readonly double Main = main + rest;
        public readonly double Rest = main - (main + rest) + rest;

        public Sum Plus(Sum other)
        {
            var sum = Main + other.Main;
            var added = sum - Main;
            return new(sum, Main - (sum - added) + (other.Main - added) + Rest + other.Rest);
        }

        public Sum Times(Sum other) =>
            new(Main * other.Main, Math.FusedMultiplyAdd(Main, other.Main, -Main * other.Main) + Main * other.Rest + Rest * other.Main);

        public Sum Over(double divisor) => new(Main / divisor, (Math.FusedMultiplyAdd(-Main / divisor, divisor, Main) + Rest) / divisor);
    }
}
