using System.Globalization;
using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Tests;

public class QuickTrigonometryTests
{
    /// <summary>The long run sets this variable.</summary>
    private static readonly long Count = long.Parse(Environment.GetEnvironmentVariable("TWINKLEGA_ANGLES") ?? "2000000", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.2)]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(2e6)]
    public void AnyAngleGivesTheBitsOfMath(double reach) => AssertSame(random => reach * (2 * random.NextUniform() - 1));

    [Fact]
    public void SoDoAnglesBesideTheStepsAndHalfwayBetweenThem() =>
        AssertSame(random => random.NextIndex(1 << random.NextIndex(26)) * Math.PI / 256 + Math.ScaleB(random.NextUniform() - 0.5, -random.NextIndex(60)));

    [Fact]
    public void SoDoZerosInfinitiesAndAnyOtherBits()
    {
        double[] special = [0, -0.0, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon, double.MaxValue];
        AssertSame(random => random.NextIndex(100) == 0 ? special[random.NextIndex(special.Length)] : BitConverter.UInt64BitsToDouble(random.NextBits()));
    }

    private static void AssertSame(Func<RandomSource, double> draw)
    {
        Assert.SkipUnless(QuickTrigonometry.IsExactHere, "Math is called directly on this platform.");
        var random = new RandomSource(1);
        for (var index = 0L; index < Count; index++)
        {
            var angle = draw(random);
            if (Bits(QuickTrigonometry.Cos(angle)) != Bits(Math.Cos(angle)) || Bits(QuickTrigonometry.Sin(angle)) != Bits(Math.Sin(angle)))
            {
                Assert.Fail($"The sine or cosine of {angle:R} differs.");
            }
        }
    }

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);
}
