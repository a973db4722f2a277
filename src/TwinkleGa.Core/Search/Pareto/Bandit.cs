using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>Probability matching (Thierens 2005): each arm is drawn in proportion to its recent reward for one evaluation.</summary>
/// <param name="evenShare">The share of all draws that is spread evenly, so that no arm starves.</param>
internal sealed class Bandit(int arms, double evenShare)
{
    // Every arm counts as having had so many evaluations of the mean reward, so an untried one looks average.
    private const double PriorEvaluations = 2;

    private readonly double[] _rewards = new double[arms];
    private readonly double[] _evaluations = new double[arms];
    private readonly double[] _cumulativeWeights = [.. Enumerable.Range(1, arms).Select(arm => (double)arm)];

    public double Share(int arm) => (_cumulativeWeights[arm] - (arm == 0 ? 0 : _cumulativeWeights[arm - 1])) / _cumulativeWeights[^1];

    public int Draw(RandomSource random)
    {
        var found = Array.BinarySearch(_cumulativeWeights, random.NextUniform() * _cumulativeWeights[^1]);
        return found < 0 ? ~found : found;
    }

    public void Reward(int arm, double reward)
    {
        _rewards[arm] += reward;
        _evaluations[arm]++;
    }

    /// <summary>Sets the chances from the rewards so far, and then lets those fade.</summary>
    public void Update(double retention)
    {
        var meanReward = _rewards.Sum() / _evaluations.Sum();
        if (!double.IsNormal(meanReward))
        {
            return;
        }

        var total = 0.0;
        for (var arm = 0; arm < arms; arm++)
        {
            total += (_rewards[arm] / meanReward + PriorEvaluations) / (_evaluations[arm] + PriorEvaluations);
            _cumulativeWeights[arm] = total;
            _rewards[arm] *= retention;
            _evaluations[arm] *= retention;
        }

        for (var arm = 0; arm < arms; arm++)
        {
            _cumulativeWeights[arm] = (1 - evenShare) * _cumulativeWeights[arm] / total + evenShare * (arm + 1) / arms;
        }
    }
}
