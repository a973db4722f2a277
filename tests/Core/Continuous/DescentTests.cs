using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Search;
using TwinkleGa.Core.Search.Continuous;
using static System.Math;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Continuous;

/// <summary>These drive the search itself, so that no cache hides what it asks for.</summary>
public class DescentTests
{
    [Fact]
    public void AConstrainedDescentDoesNotGoInCircles()
    {
        var objective = new NativeObjective(x => 3 * x[0] + 2 * x[1],
            new("", x => x[0] + x[1] + 2.5 * Cos(2 * x[1] - 0.3 * x[0] * x[0]), Relation.AtLeast, 6.5),
            new("", x => x[0] * x[0] + 2 * x[1] * x[1], Relation.AtMost, 24));
        var problem = new ProblemDefinition("Wavy", new SearchSpace([new Variable("u", 0, 6), new Variable("v", 0, 5)]), objective);

        // A circle leaves fewer than half of the points new. Some repeats remain, where several descents meet in a corner.
        Assert.All(Enumerable.Range(1, 200), seed =>
        {
            var points = Trials(problem, Create(problem, seed)).Take(100).Select(trial => PointKey.Of(trial.Point));
            Assert.InRange(points.Distinct().Count(), 60, 100);
        });
    }

    [Fact]
    public void DescendsFromAnObservedPointThatIsNotTheBest()
    {
        var problem = Box(4, 100, x => Bowl(x) < 100 ? Bowl(x) - 1 : Square(x[0] - 80));
        var search = Create(problem, 1);
        foreach (var point in new double[][] { [80, 50, 50, 50], [5, 5, -3, 5] })
        {
            search.Observe(point, problem.Evaluate(point));
        }

        Assert.Equal(-1, Trials(problem, search).Take(150).Min(trial => trial.Value), 1e-6);
    }

    private static ContinuousSearch Create(ProblemDefinition problem, int seed) =>
        new(new SearchSetup(problem, default, new RandomSource(seed), [],
            new Answer(problem).Archive, new ResultCache(problem)), default);

    private static IEnumerable<Trial> Trials(ProblemDefinition problem, ContinuousSearch search)
    {
        var width = problem.Space.Width;
        while (true)
        {
            var batch = search.Ask();
            foreach (var row in batch.Rows.ToArray())
            {
                var trial = problem.Evaluate(batch.Genes[(row * width)..((row + 1) * width)]);
                search.Tell(row, trial);
                yield return trial;
            }

            search.EndBatch();
        }
    }
}
