using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Learns how much worse a step may be. It steers the temperature so that a target share of the uphill moves is accepted, and
/// that target falls over a cycle. So it needs to know nothing of the objective's units.
/// </summary>
internal sealed class CoolingSchedule
{
    // Tuned on the tuning families of the Orders suite, where halving or doubling any of them changes little.
    private const double FirstRatePerRootOfSweeps = 0.009;
    private const double HighestRate = 0.3;
    private const double LastRate = 0.005;
    private const double Gain = 0.05;
    private const double Warming = 1.05;

    /// <summary>A move that changes nothing counts as this share of an accepted one, since a walk on a plateau needs less heat.</summary>
    private const double NeutralWeight = 0.1;

    /// <summary>The walk is greedy until it has seen so many uphill moves. The smallest of them sets the first temperature.</summary>
    private const int CalibrationMoves = 16;

    // So that no run of warming or cooling reaches a temperature from which there is no way back.
    private const double Hottest = 1e200;
    private const double ColdestShareOfSmallestRise = 0.01;

    private double _smallestRise = double.PositiveInfinity;
    private long _rises;
    private double _targetRate;

    public double Temperature { get; private set; }

    /// <param name="sweeps">The cycle's evaluations for each element. A longer cycle can afford to start hotter.</param>
    /// <param name="progress">The share of the cycle that is over.</param>
    /// <param name="share">Scales the rates.</param>
    public void Aim(double sweeps, double progress, double share = 1)
    {
        var first = Math.Min(HighestRate, FirstRatePerRootOfSweeps * Math.Sqrt(sweeps));
        _targetRate = share * first * Math.Pow(Math.Min(1, LastRate / first), progress);
    }

    /// <summary>The Metropolis rule, drawn before the move is scored: the most by which it may raise the energy.</summary>
    [MethodImpl(Jit.Inlined)]
    public double DrawThreshold(RandomSource random) => -Temperature * Math.Log(1 - random.NextUniform());

    [MethodImpl(Jit.Hot)]
    public void Record(double rise)
    {
        if (rise > 0)
        {
            _rises++;
            _smallestRise = Math.Min(_smallestRise, rise);
        }

        if (rise < 0 || _rises < CalibrationMoves)
        {
            return;
        }

        Temperature = Temperature == 0 ? _smallestRise / 2 : Temperature;
        var excess = rise == 0 ? NeutralWeight : Math.Exp(-rise / Temperature) - _targetRate;
        Temperature = Math.Max(Temperature * (1 - Gain * excess), ColdestShareOfSmallestRise * _smallestRise);
    }

    /// <summary>For a walk that has seen nearly all that lies around it.</summary>
    public void WarmUp() => Temperature = Math.Min(Temperature * Warming, Hottest);
}
