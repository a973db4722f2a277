using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Goals;

public sealed class FrontTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void ExactVolumesAndGainsEqualACountOfCells(int goals)
    {
        const int Side = 7;
        var random = new RandomSource(goals);
        double[] reference = [.. Enumerable.Repeat(Side, goals)];
        for (var repeat = 0; repeat < 50; repeat++)
        {
            List<double[]> points = [];
            var region = new ExactRegion(reference);
            for (var count = 0; count < 12; count++)
            {
                var point = Array.ConvertAll(reference, _ => (double)random.NextIndex(Side + 2));
                var before = CountCells(points);
                points.Add(point);
                Assert.Equal(CountCells(points) - before, region.Gain(point));
                Assert.Equal(CountCells(points), Hypervolume.Of(points, reference));
                region.Add(point);
            }
        }

        int CountCells(List<double[]> points) => Enumerable.Range(0, (int)Math.Pow(Side, goals)).Count(cell => points.Exists(point =>
            Dominance.Covers(point, [.. Enumerable.Range(0, goals).Select(goal => cell / (int)Math.Pow(Side, goal) % Side)])));
    }

    [Fact]
    public void TheEstimateForFiveGoalsIsNearTheVolumeOfTwoBoxes()
    {
        double[] ones = [1, 1, 1, 1, 1];
        var region = new SampledRegion(ones, ones, rays: 8192);
        region.Add([0, 0, 0.5, 0.5, 0.2]);
        region.Add([0.5, 0.5, 0, 0, 0.2]);
        Assert.Equal(0.8 * (0.25 + 0.25 - 0.0625), region.Volume, tolerance: 0.003);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void AnArchiveHoldsExactlyWhatNothingDominates(int goals)
    {
        var random = new RandomSource(1);
        var problem = Problem(goals);
        var archive = new Answer(problem).Archive;
        List<double[]> all = [.. Enumerable.Range(0, 400).Select(_ => OnASphere(goals, random, roughness: 0.3))];
        all.ForEach(values => archive.Offer(Scored(problem, values)));

        var expected = all.Where(values => !all.Exists(other => Dominance.Dominates(other, values)));
        Assert.Equal(expected.Select(values => values[0]).Order(), archive.Members.Select(member => member.Value).Order());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void AFullArchiveIsBoundedAndItsHypervolumeNeitherFallsNorDependsOnReading(int goals)
    {
        var random = new RandomSource(2);
        var problem = Problem(goals);
        var watched = new Answer(problem).Archive;
        var unwatched = new Answer(problem).Archive;
        var volume = 0.0;
        var least = double.PositiveInfinity;
        for (var count = 0; count < 6000; count++)
        {
            var trial = Scored(problem, OnASphere(goals, random, roughness: 0));
            least = Math.Min(least, trial.Value);
            watched.Offer(trial);
            unwatched.Offer(trial);
            if (count < 20 || count % 100 == 0)
            {
                var front = watched.Snapshot(withMembers: false)!;
                Assert.InRange(front.Hypervolume, volume, double.MaxValue);
                Assert.InRange(front.Size, 1, 4000);
                volume = front.Hypervolume;
            }
        }

        Assert.True(volume > 0);
        Assert.Equal(unwatched.Snapshot(withMembers: false)!.Hypervolume, watched.Snapshot(withMembers: false)!.Hypervolume);
        Assert.Equal(least, watched.Members.Min(member => member.Value));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void ASelectionHasItsSizeAndItsCompromiseInAnyUnits(int goals)
    {
        var random = new RandomSource(3);
        List<double[]> front = [.. Enumerable.Range(0, 120).Select(_ => OnASphere(goals, random, roughness: 0))];
        var inOtherUnits = front.ConvertAll(costs => costs.Select((cost, goal) => Math.ScaleB(cost, 40 * goal - 60)).ToArray());
        foreach (var count in (int[])[1, 2, 3, 4, 9, 50, 119, 120])
        {
            var chosen = FrontSelection.Spread(front, count).ToHashSet();
            Assert.Equal(count, chosen.Count);
            Assert.Contains(GoalScale.Of(front).FindCompromise(front), chosen);
            Assert.Equal(chosen, FrontSelection.Spread(inOtherUnits, count).ToHashSet());
        }
    }

    [Fact]
    public void ASelectionFromACrowdedLineIsEven()
    {
        List<double[]> front = [.. Enumerable.Range(0, 2001).Select(step => Math.Pow(step / 2000.0, 3)).Select(x => new[] { x, 1 - x })];
        var chosen = FrontSelection.Spread(front, 11).Select(index => front[index][0]).Order();
        Assert.All(chosen.Select((x, place) => x - place / 10.0), error => Assert.InRange(error, -0.002, 0.002));
    }

    [Fact]
    public void APointThatGainsNextToNothingDoesNotMoveTheCompromise()
    {
        List<double[]> front = [.. Enumerable.Range(0, 11).Select(step => new[] { step / 10.0, 1 - step / 10.0 }), [-1e-9, 1000]];
        Assert.Equal(5, GoalScale.Of(front).FindCompromise(front));
    }

    [Fact]
    public void UnderNoiseALuckyPointThatWasTriedOnceIsLeftOut()
    {
        var problem = Problem(2) with { Noisy = true };
        var archive = new Answer(problem).Archive;
        archive.Offer(problem.Judge(new([0.9], new([0, 0]))));
        foreach (var value in (double[])[1, 2, 3, 6])
        {
            archive.Offer(problem.Judge(new([0.1], new([value, 2 * value]))));
        }

        Assert.Equal([3, 6], Assert.Single(archive.Members).Result.Values);
    }

    private static ProblemDefinition Problem(int goals) => Runner.Problem(_ => 0, new Variable("x", 0, 1)) with
    {
        Goals = [.. Enumerable.Range(0, goals).Select(goal => new Goal($"F{goal}", Maximize: false))],
    };

    private static Trial Scored(ProblemDefinition problem, double[] values) => problem.Judge(new([values[0]], new(values)));

    private static double[] OnASphere(int goals, RandomSource random, double roughness)
    {
        double[] direction = [.. Enumerable.Range(0, goals).Select(_ => Math.Abs(random.NextNormal()))];
        var factor = (1 + roughness * random.NextUniform()) / Math.Sqrt(direction.Sum(value => value * value));
        return Array.ConvertAll(direction, value => factor * value);
    }
}
