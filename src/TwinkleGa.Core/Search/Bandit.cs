using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search;

/// <summary>Probability matching (Thierens 2005): each arm is drawn in proportion to its recent reward for one use.</summary>
internal sealed class Bandit
{
    private readonly double[] _sizes;
    private readonly double _evenShare;
    private readonly double[] _rewards;
    private readonly double[] _uses;
    private readonly double[] _cumulativeSizes;
    private readonly double[] _cumulativeWeights;

    public Bandit(int arms, double evenShare)
        : this([.. Enumerable.Repeat(1.0, arms)], evenShare)
    {
    }

    /// <param name="sizes">The arms' weights while all pay alike.</param>
    /// <param name="evenShare">The share of all draws that ignores the rewards, so that no arm starves.</param>
    public Bandit(double[] sizes, double evenShare)
    {
        var total = 0.0;
        _sizes = sizes;
        _evenShare = evenShare;
        _rewards = new double[sizes.Length];
        _uses = new double[sizes.Length];
        _cumulativeSizes = Array.ConvertAll(sizes, size => total += size);
        _cumulativeWeights = [.. _cumulativeSizes];
    }

    /// <summary>Every arm counts as having had so many uses at the mean reward, so an untried one looks average.</summary>
    public double PriorUses { get; init; } = 2;

    /// <summary>The same for rewards that are rare but have a known size: every arm counts as having earned so much.</summary>
    public double PriorReward { get; init; }

    public double Share(int arm) => (_cumulativeWeights[arm] - (arm == 0 ? 0 : _cumulativeWeights[arm - 1])) / _cumulativeWeights[^1];

    /// <summary>A binary search without a branch that the processor could not predict.</summary>
    [MethodImpl(Jit.Hot)]
    public int Draw(RandomSource random)
    {
        var weight = random.NextUniform() * _cumulativeWeights[^1];
        var arm = 0;
        for (var count = _cumulativeWeights.Length; count > 1; count -= count / 2)
        {
            arm += count / 2 * (_cumulativeWeights[arm + count / 2 - 1] <= weight ? 1 : 0);
        }

        return arm;
    }

    [MethodImpl(Jit.Inlined)]
    public void Reward(int arm, double reward)
    {
        _rewards[arm] += reward;
        _uses[arm]++;
    }

    /// <summary>Sets the chances from the rewards so far, and then lets those fade.</summary>
    [MethodImpl(Jit.Hot)]
    public void Update(double retention)
    {
        var meanReward = (_rewards.Sum() + PriorReward) / (_uses.Sum() + PriorReward);
        if (!double.IsNormal(meanReward))
        {
            return;
        }

        var prior = PriorUses + PriorReward / meanReward;
        var total = 0.0;
        for (var arm = 0; arm < _sizes.Length; arm++)
        {
            total += _sizes[arm] * (_rewards[arm] / meanReward + prior) / (_uses[arm] + prior);
            _cumulativeWeights[arm] = total;
            _rewards[arm] *= retention;
            _uses[arm] *= retention;
        }

        for (var arm = 0; arm < _sizes.Length; arm++)
        {
            var even = _evenShare * _cumulativeSizes[arm] / _cumulativeSizes[^1];
            _cumulativeWeights[arm] = (1 - _evenShare) * _cumulativeWeights[arm] / total + even;
        }
    }
}
