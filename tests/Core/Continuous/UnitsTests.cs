using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using static System.Math;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Continuous;

/// <summary>A problem has the same answer however its variables, its value and its constraints are measured.</summary>
public class UnitsTests
{
    private const int Seeds = 3;

    private static readonly Dictionary<string, Original> Originals = new()
    {
        ["Bowl"] = new(-5, 5, [1, -2, 0.5], x => Square(x[0] - 1) + 3 * Square(x[1] + 2) + Square(x[2] - 0.5 * x[0])),
        ["Valley"] = new(-5, 5, [1, 1], x => 100 * Square(x[1] - x[0] * x[0]) + Square(1 - x[0])),
        ["Kinks"] = new(-5, 5, [2, 1], x => Abs(x[0] + x[1] - 3) + 4 * Abs(x[0] - 2 * x[1])),
        ["Ripples"] = new(-5, 5, [1, 1], x => Ripples(x) + 1),
        ["Well"] = new(-5, 5, [2, -1], x => -Exp(-Square(x[0] - 2) - Square(x[1] + 1))),
        ["Ratio"] = new(0, 10, [2], x => x[0] / 2 + 2 / x[0]),
        ["Can"] = new(0, 10, [1, 2], x => x[0] * (x[0] + x[1])) { Limit = new("", x => x[0] * x[0] * x[1], Relation.AtLeast, 2) },
        ["Circle"] = new(-5, 5, [-1, -2], x => x[0] + 2 * x[1]) { Limit = new("", x => x[0] * x[0] + x[1] * x[1], Relation.Equal, 5) },
    };

    public enum Change
    {
        Rescaled,
        Shifted,
        Widened,
        RescaledAndWidened,
        WithoutRanges,
    }

    public static MatrixTheoryData<string, Change> Cases => new(Originals.Keys, Enum.GetValues<Change>());

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheAnswerStaysTheSame(string name, Change change) => Assert.All(Enumerable.Range(1, Seeds), seed =>
    {
        var original = Originals[name];
        var measure = new Measure(original, change, new RandomSource(-seed));

        var last = Last(measure.Problem(), seed);

        Assert.Equal(StopReason.Converged, last.StopReason);
        Assert.True(last.Best!.Feasible);
        Assert.All(original.Answer.Zip(measure.ToOriginal(last.Best.Point)), pair => Assert.Equal(pair.First, pair.Second, 3e-3));
    });

    [Theory]
    [InlineData(0, 1, 1e-12)]
    [InlineData(-1, 1, -3e-20)]
    [InlineData(-1e30, 1e30, 3)]
    [InlineData(0, 1e300, 7e4)]
    [InlineData(0, 1e10, 1.7e9 + 0.5)]
    public void PrecisionFollowsTheAnswer(double lower, double upper, double answer) => Assert.All(Enumerable.Range(1, Seeds), seed =>
    {
        Formula[] distances = [x => Square(x[0] - answer), x => Abs(x[0] - answer)];
        var problem = Runner.Problem(distances[upper > 1e100 ? 1 : seed % 2], new Variable("x", lower, upper));
        Assert.Equal(1, Last(problem, seed).Best!.Point[0] / answer, 1e-6);
    });

    [Fact]
    public void AgreementOnFlatGroundIsNoEvidence() => Assert.All(Enumerable.Range(1, 3 * Seeds), seed =>
    {
        var pit = Box(3, 15, x => Square(x[2] - 1) - Max(0, 1 - Square(x[0] - 3) - Square(x[1] + 4)));
        Assert.Equal(-1, Last(pit, seed).Best!.Value, 1e-6);
    });

    private sealed record Original(double Lower, double Upper, double[] Answer, Formula Value)
    {
        public NativeConstraint? Limit { get; init; }
    }

    /// <summary>Other units by up to twelve decades, other origins by up to six, or ranges that are a million times as wide.</summary>
    private sealed class Measure
    {
        private readonly Original _original;
        private readonly Change _change;
        private readonly double[] _units;
        private readonly double[] _origins;
        private readonly double[] _widenings;
        private readonly double _valueUnit;
        private readonly double _valueOrigin;
        private readonly double _limitUnit;

        public Measure(Original original, Change change, RandomSource random)
        {
            double Decades(double least, double most) => Pow(10, least + (most - least) * random.NextUniform());
            double Unit() => change is Change.Rescaled or Change.RescaledAndWidened ? Decades(-12, 12) : 1;
            double Origin() => change is Change.Shifted ? Decades(0, 6) : 0;
            double Widening() => change is Change.Widened or Change.RescaledAndWidened ? 1e6 : 1;

            _original = original;
            _change = change;
            _units = Array.ConvertAll(original.Answer, _ => change is Change.WithoutRanges ? Decades(-3, 3) : Unit());
            _origins = Array.ConvertAll(original.Answer, _ => Origin());
            _widenings = Array.ConvertAll(original.Answer, _ => random.NextIndex(4) == 0 ? 1 : Widening());
            _valueUnit = Unit();
            _valueOrigin = Origin();
            _limitUnit = Unit();
        }

        public double[] ToOriginal(ReadOnlySpan<double> point) =>
            [.. point.ToArray().Select((value, index) => value / _units[index] - _origins[index])];

        public ProblemDefinition Problem()
        {
            NativeConstraint[] constraints = _original.Limit is { } limit
                ? [new("", x => _limitUnit * limit.Left(ToOriginal(x)), limit.Relation, _limitUnit * limit.Right([]))]
                : [];
            var objective = new NativeObjective(x => _valueUnit * _original.Value(ToOriginal(x)) + _valueOrigin, constraints);
            return new("Test", new SearchSpace([.. Enumerable.Range(0, _units.Length).Select(CreateVariable)]), objective);
        }

        /// <summary>A lower bound of 0 is part of the problem, so such a variable keeps a range, if a vast one.</summary>
        private Variable CreateVariable(int index)
        {
            var name = $"x{index}";
            double Bound(double bound) => _units[index] * (_widenings[index] * bound + _origins[index]);
            if (_change is not Change.WithoutRanges)
            {
                return new(name, Bound(_original.Lower), Bound(_original.Upper));
            }

            return _original.Lower == 0 ? new(name, 0, 1e30) : new Declaration().ToVariable(name);
        }
    }
}
