using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Tests;

public sealed class BanditTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(8)]
    public void ArmsAreDrawnByTheirSizesAtFirst(int arms)
    {
        const int Draws = 20_000;
        double[] sizes = [.. Enumerable.Range(1, arms).Select(size => (double)size)];
        var bandit = new Bandit(sizes, evenShare: 0.1);
        var random = new RandomSource(1);

        var drawn = Enumerable.Range(0, Draws).Select(_ => bandit.Draw(random)).ToLookup(arm => arm);

        Assert.All(Enumerable.Range(0, arms), arm => Assert.Equal(sizes[arm] / sizes.Sum(), (double)drawn[arm].Count() / Draws, 0.01));
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(0, 1)]
    public void AnArmThatNeverPaysKeepsItsPartOfTheEvenShare(double priorUses, double priorReward)
    {
        var bandit = new Bandit([3, 1], evenShare: 0.2) { PriorUses = priorUses, PriorReward = priorReward };
        for (var use = 0; use < 10_000; use++)
        {
            bandit.Reward(0, 0);
            bandit.Reward(1, 1);
        }

        bandit.Update(retention: 1);

        Assert.Equal(0.2 * 3 / 4, bandit.Share(0), 0.001);
    }

    [Fact]
    public void AScheduleSharesWorkByWeightOnceATaskHasJoined()
    {
        var schedule = new FairSchedule([0, 10]);
        var turns = new List<int>();
        while (turns.Count < 410)
        {
            turns.Add(schedule.Next());
            schedule.Charge(turns[^1], work: 1, weight: turns[^1] == 0 ? 1 : 3);
        }

        Assert.DoesNotContain(1, turns[..10]);
        Assert.InRange(turns.Sum(), 299, 301);
    }
}
