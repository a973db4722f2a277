using System.Runtime.CompilerServices;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>A way to propose: a neighbourhood, with or without screening by the model, and its recent record.</summary>
internal sealed class MoveSource(Neighbourhood neighbourhood, bool isScreened)
{
    public Neighbourhood Neighbourhood { get; } = neighbourhood;

    public bool IsScreened { get; } = isScreened;

    public double Uses { get; set; }

    public double Reward { get; set; }
}

/// <summary>Learns which moves pay, by probability matching: each source is used in proportion to its recent gain for a use.</summary>
internal sealed class MoveSelector
{
    // Tuned on the tuning families of the Orders suite. A reward is a gain over the typical gain, so it has no unit.
    private const double EvenShare = 0.1;
    private const double BlindShare = 0.15;
    private const double Memory = 0.98;
    private const double LargestReward = 3;
    private const double TypicalGainRate = 0.1;
    private const int UsesBetweenUpdates = 64;

    private readonly MoveSource[] _sources;
    private readonly MoveSource[] _blindTwins;
    private readonly double[] _priors;
    private readonly double[] _cumulative;
    private double _typicalGain;
    private int _usesSinceUpdate;

    public MoveSelector(List<Neighbourhood> neighbourhoods)
    {
        List<MoveSource> sources = [];
        List<MoveSource> twins = [];
        foreach (var neighbourhood in neighbourhoods)
        {
            var blind = new MoveSource(neighbourhood, isScreened: false);
            sources.Add(blind);
            twins.Add(blind);
            if (neighbourhood.HasFeatures)
            {
                sources.Add(new MoveSource(neighbourhood, isScreened: true));
                twins.Add(blind);
            }
        }

        _sources = [.. sources];
        _blindTwins = [.. twins];
        var elements = _sources.Sum(source => (double)source.Neighbourhood.Group.Count);
        _priors = Array.ConvertAll(_sources, source => source.Neighbourhood.Group.Count / elements);
        _cumulative = new double[_sources.Length];
        Update();
    }

    /// <summary>Some screened moves are drawn blindly instead, since the model would never correct what it rules out.</summary>
    [MethodImpl(Jit.Hot)]
    public MoveSource Draw(RandomSource random, bool mayScreen)
    {
        var share = random.NextUniform();
        var index = 0;
        for (var other = 0; other < _cumulative.Length - 1; other++)
        {
            index += _cumulative[other] <= share ? 1 : 0;
        }

        return !mayScreen || random.NextUniform() < BlindShare ? _blindTwins[index] : _sources[index];
    }

    /// <param name="gain">By how much the move lowered the energy; 0 or less if it did not.</param>
    [MethodImpl(Jit.Hot)]
    public void Record(MoveSource source, double gain)
    {
        source.Uses++;
        if (gain > 0)
        {
            var reward = _typicalGain == 0 ? 1 : Math.Min(gain / _typicalGain, LargestReward);
            _typicalGain = _typicalGain == 0 ? gain : _typicalGain * (1 + TypicalGainRate * (reward - 1));
            source.Reward += reward;
        }

        _usesSinceUpdate++;
        if (_usesSinceUpdate == UsesBetweenUpdates)
        {
            _usesSinceUpdate = 0;
            Update();
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Update()
    {
        var rewards = 1.0;
        var uses = 1.0;
        foreach (var source in _sources)
        {
            source.Reward *= Memory;
            source.Uses *= Memory;
            rewards += source.Reward;
            uses += source.Uses;
        }

        // Each source is credited with one more reward at the mean rate, so that one that is seldom used is not judged by chance.
        var total = 0.0;
        for (var index = 0; index < _sources.Length; index++)
        {
            total += _priors[index] * (_sources[index].Reward + 1) / (_sources[index].Uses + uses / rewards);
            _cumulative[index] = total;
        }

        var even = 0.0;
        for (var index = 0; index < _sources.Length; index++)
        {
            even += _priors[index];
            _cumulative[index] = EvenShare * even + (1 - EvenShare) * _cumulative[index] / total;
        }
    }
}
