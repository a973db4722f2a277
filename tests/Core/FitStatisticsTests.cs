using TwinkleGa.Core.Fitting;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

public sealed class FitStatisticsTests
{
    private static readonly double[] Truth = [240, 0.3];
    private static readonly SearchSpace Space = new([new Variable("top", 0, 1000), new Variable("rate", 0, 5)]);

    // Of 1,000 draws, 95 % are 950 with a standard deviation of 7.
    [Theory]
    [InlineData(8, false, 0)]
    [InlineData(12, true, 0)]
    [InlineData(30, false, 3)]
    public void LimitsCoverTheTruthAndNewObservations(int rows, bool isWeighted, int wildRows)
    {
        var random = new RandomSource(1);
        var covered = new int[3];
        for (var draw = 0; draw < 1000; draw++)
        {
            var fit = new Curve(Growth, Measure(random, rows, isWeighted, wildRows));
            var analysis = Analyze(fit, Space, Refine(fit));
            var estimates = analysis.Estimates();
            covered[0] += Holds(estimates[0].Limits, Truth[0]);
            covered[1] += Holds(estimates[1].Limits, Truth[1]);

            var deviation = Deviation(7, isWeighted);
            var prediction = analysis.Predict([[7]], 1, isWeighted ? [deviation] : null).Single();
            covered[2] += Holds(prediction.Observation, Growth(Truth, 7) + deviation * random.NextNormal());
        }

        TestContext.Current.SendDiagnosticMessage($"Covered: {string.Join(", ", covered)}");
        Assert.All(covered, count => Assert.InRange(count, 929, 971));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(30)]
    [InlineData(300)]
    public void NormalResidualsSeldomLoseARow(int rows)
    {
        var random = new RandomSource(2);
        var trimmer = new OutlierTrimmer(rows, variables: 0, negligible: 0);
        var samples = Enumerable.Range(0, 2000).Select(_ => Enumerable.Range(0, rows).Select(_ => random.NextNormal()).ToArray());
        Assert.InRange(samples.Count(residuals => trimmer.Trim(residuals).Count > 0), 5, 40);
    }

    [Fact]
    public void RoundingErrorsAreNoOutliers()
    {
        var data = new FitData([], [], "y", [1, 2, 3, 4, 5, 6, 7, 8]) { Outliers = new OutlierRule(Variables: 1) };
        Assert.Equal(1, data.CreateTrimmer().Trim([0, 0, 1e-15, 0, 0, 9, 0, 0]).Count);
    }

    [Fact]
    public void IgnoringOutliersGivesLeastSquaresOnTheOtherRows()
    {
        var data = Measure(new RandomSource(3), 40, isWeighted: false, wildRows: 6);
        var fit = new Curve(Growth, data);
        var point = Solve(fit, Space).Best!.Point;
        var isSetAside = Analyze(fit, Space, point).IsSetAside;
        Assert.Equal([1, 6, 11, 16, 21, 26], Enumerable.Range(0, 40).Where(row => isSetAside[row]));

        var kept = data.Select([.. Enumerable.Range(0, 40).Where(row => !isSetAside[row])]);
        var clean = new Curve(Growth, new FitData(kept.ColumnNames, kept.Columns, kept.ResponseName, kept.Response));
        var expected = Analyze(clean, Space, Refine(clean)).Estimates();
        foreach (var (actual, wanted) in Analyze(fit, Space, point).Estimates().Zip(expected))
        {
            Assert.Equal((double)wanted.Value!, (double)actual.Value!, 1e-3 * wanted.StandardError!.Value);
            Assert.Equal(1, actual.StandardError!.Value / wanted.StandardError.Value, 1e-4);
        }
    }

    // The errors of a straight line have a closed form.
    [Theory]
    [InlineData(0, 1, 1e-13)]
    [InlineData(1.7e9, 1, 5)]
    [InlineData(0, 1e-12, 1e12)]
    public void ErrorsDoNotDependOnUnitsOrOffsets(double start, double unit, double level)
    {
        double[] xs = [.. Enumerable.Range(0, 4).Select(row => start + unit * row)];
        double[] noise = [1, -1, -1, 1];
        double[] ys = [.. noise.Select((error, row) => level + 2 * row + error)];
        var fit = new Curve((p, x) => p[0] + p[1] * (x - start), new FitData(["x"], [xs], "y", ys));
        var space = new SearchSpace([new Variable("a", -1e20, 1e20), new Variable("b", -1e20, 1e20)]);
        var estimates = Analyze(fit, space, [level, 2 / unit]).Estimates();
        Assert.Equal(Math.Sqrt(2 * 0.7), estimates[0].StandardError!.Value, 1e-3);
        Assert.Equal(Math.Sqrt(2 * 0.2), estimates[1].StandardError!.Value * unit, 1e-3);
    }

    [Fact]
    public void ANarrowPeakFarFromZeroHasTheErrorsOfOneAtZero()
    {
        Assert.Equal(1, ErrorOfCentre(1.7e9) / ErrorOfCentre(0), 1e-4);

        static double ErrorOfCentre(double centre)
        {
            double[] xs = [.. Enumerable.Range(-10, 21).Select(step => centre + step)];
            double[] ys = [.. xs.Select((x, row) => Peak([centre], x) + 0.01 * (row % 2))];
            var fit = new Curve(Peak, new FitData(["x"], [xs], "y", ys));
            return Analyze(fit, new SearchSpace([new Variable("centre", -4e9, 4e9)]), [centre]).Estimates()[0].StandardError!.Value;
        }

        static double Peak(double[] point, double x) => Math.Exp(-Math.Pow((x - point[0]) / 3, 2));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void APilotIsTrustedUnlessItsSampleMissedAFeature(bool hasSpike)
    {
        var data = Measure(new RandomSource(4), 60_000, isWeighted: false, wildRows: 0);
        data.Response[12_345] += hasSpike ? 500 : 0;
        var fit = new Curve(Growth, data);
        var request = PilotFit.Prepare(Request(fit, Space), CancellationToken.None);
        Assert.Equal(!hasSpike, request.RefineOnly);
        if (!hasSpike)
        {
            var report = Runner.Last(request);
            var estimates = Analyze(fit, Space, Refine(fit)).Estimates();
            Assert.InRange(report.Evaluations, 1, 60);
            Assert.Equal((double)estimates[1].Value!, report.Best!.Point[1], 0.01 * estimates[1].StandardError!.Value);
        }
    }

    private static double Growth(double[] point, double hours) => point[0] * (1 - Math.Exp(-point[1] * hours));

    private static double Deviation(double hours, bool isWeighted) => isWeighted ? 0.5 + hours / 2 : 3;

    private static int Holds(Interval? interval, double value) => interval?.Lower <= value && value <= interval.Value.Upper ? 1 : 0;

    private static FitData Measure(RandomSource random, int rows, bool isWeighted, int wildRows)
    {
        double[] hours = [.. Enumerable.Range(1, rows).Select(row => 20.0 * row / rows)];
        var deviations = Array.ConvertAll(hours, hour => Deviation(hour, isWeighted));
        double[] masses = [.. hours.Select((hour, row) => Growth(Truth, hour) + deviations[row] * random.NextNormal())];
        for (var wild = 0; wild < wildRows; wild++)
        {
            masses[1 + 5 * wild] += 50 + 100 * random.NextUniform();
        }

        return new FitData(["hours"], [hours], "mass", masses)
        {
            Deviations = isWeighted ? deviations : null,
            Outliers = wildRows > 0 ? new OutlierRule(Variables: 2) : null,
        };
    }

    private static RunRequest Request(Curve fit, SearchSpace space) =>
        new(new("Fit", space, new FitObjective(fit, fit.Data)), Variant.Default, Seed: 1, new StopRules());

    private static GenerationReport Solve(Curve fit, SearchSpace space) =>
        Runner.Last(PilotFit.Prepare(Request(fit, space), CancellationToken.None));

    private static double[] Refine(Curve fit) => Runner.Last(Request(fit, Space) with { Guesses = [Truth], RefineOnly = true }).Best!.Point;

    private static FitAnalysis Analyze(Curve fit, SearchSpace space, double[] point) => new(fit, space, point, CancellationToken.None);

    private sealed class Curve(Func<double[], double, double> model, FitData data) : IFit
    {
        public FitData Data => data;

        public double[] Predict(double[] point, double[][] columns, int rows, CancellationToken cancellation) =>
            [.. columns[0].Take(rows).Select(x => model(point, x))];
    }
}
