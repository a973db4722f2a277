using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>A way to propose: a neighbourhood, with or without screening by the model.</summary>
internal sealed record MoveSource(int Arm, Neighbourhood Neighbourhood, bool IsScreened);

/// <summary>Learns which moves pay: each source is an arm of a bandit, whose rewards are the falls in energy.</summary>
internal sealed class MoveSelector
{
    // Tuned on the tuning families of the Orders suite. A reward is a gain over the typical gain, so it has no unit.
    private const double EvenShare = 0.1;
    private const double BlindShare = 0.15;
    private const double Memory = 0.98;
    private const double LargestReward = 3;
    private const double TypicalGainRate = 0.1;
    private const int UsesBetweenUpdates = 64;

    private readonly List<MoveSource> _sources = [];
    private readonly Bandit _bandit;
    private double _typicalGain;
    private long _uses;

    public MoveSelector(List<Neighbourhood> neighbourhoods)
    {
        foreach (var neighbourhood in neighbourhoods)
        {
            _sources.Add(new(_sources.Count, neighbourhood, IsScreened: false));
            if (neighbourhood.HasFeatures)
            {
                _sources.Add(new(_sources.Count, neighbourhood, IsScreened: true));
            }
        }

        // Each source is credited with about one reward, so that one that is seldom used is not judged by chance.
        double[] sizes = [.. _sources.Select(source => source.Neighbourhood.Group.Count)];
        _bandit = new Bandit(sizes, EvenShare) { PriorUses = 0, PriorReward = 1 / Memory };
    }

    /// <summary>Some screened moves are drawn blindly instead, since the model would never correct what it rules out.</summary>
    [MethodImpl(Jit.Hot)]
    public MoveSource Draw(RandomSource random, bool mayScreen)
    {
        var source = _sources[_bandit.Draw(random)];
        var isBlind = !mayScreen || random.NextUniform() < BlindShare;
        return isBlind && source.IsScreened ? _sources[source.Arm - 1] : source;
    }

    /// <param name="gain">By how much the move lowered the energy; 0 or less if it did not.</param>
    [MethodImpl(Jit.Hot)]
    public void Record(MoveSource source, double gain)
    {
        var reward = 0.0;
        if (gain > 0)
        {
            reward = _typicalGain == 0 ? 1 : Math.Min(gain / _typicalGain, LargestReward);
            _typicalGain = _typicalGain == 0 ? gain : _typicalGain * (1 + TypicalGainRate * (reward - 1));
        }

        _bandit.Reward(source.Arm, reward);
        if (++_uses % UsesBetweenUpdates == 0)
        {
            _bandit.Update(Memory);
        }
    }
}
