using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;
using static TwinkleGa.Core.Tests.Continuous.Trying;

namespace TwinkleGa.Core.Tests.Continuous;

public class BatchTests
{
    [Theory]
    [InlineData(8, 0, 5, false)]
    [InlineData(9, 0, 5, false)]
    [InlineData(9, 0, 5, true)]
    [InlineData(5, 5, 5, false)]
    [InlineData(0, 8, 5, false)]
    [InlineData(0, 16, 1, false)]
    public void KeepsEightWorkersBusy(int reals, int integers, int upper, bool noisy)
    {
        var space = new SearchSpace([.. Enumerable.Range(0, reals + integers)
            .Select(index => new Variable($"x{index}", 0, upper, new NumberScale(Integer: index >= reals)))]);
        var limit = new NativeConstraint("", x => x[0] + x[^1], Relation.AtMost, 1);
        var problem = new ProblemDefinition("Test", space, new NativeObjective(Ripples, limit)) { Noisy = noisy };
        Assert.All([400, 2000], budget =>
        {
            using var workers = new EightWorkers(problem);
            var request = new RunRequest(problem, Variant.Auto, 1, new StopRules { MaxEvaluations = budget });
            using var run = new BatchDriver(request, workers, CancellationToken.None);
            Assert.InRange((double)run.Finish().Evaluations / workers.Rounds, 7, 8);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AllocatesLittleAtTheLargestSize(bool noisy)
    {
        var problem = Box(100_000, 5, x => x[0] + x[^1]) with { Noisy = noisy };
        var before = GC.GetAllocatedBytesForCurrentThread();
        Last(problem, 1, 300);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400_000_000);
    }

    [Fact]
    public void ALongerRunBeginsAsAShorterOneDoes()
    {
        List<(long, double)> Rows(int generations) => Runner
            .Rows(new RunRequest(Box(9, 5, Ripples), Variant.Auto, 7, new StopRules { MaxGenerations = generations }))
            .ConvertAll(row => (row.Evaluations, row.Best!.Value));
        Assert.Equal(Rows(100), Rows(200).Take(100));
    }

    private sealed class EightWorkers(ProblemDefinition problem) : IEvaluator
    {
        private readonly SerialEvaluator _inner = new(problem, CancellationToken.None);

        public int Rounds { get; private set; }

        public void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null)
        {
            Rounds += (trials.Length + 7) / 8;
            _inner.Evaluate(trials, supervisor, completed);
        }

        public void Dispose() => _inner.Dispose();
    }
}
