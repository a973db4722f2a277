using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>A state to be scored, and its result. It is reused.</summary>
internal sealed class Probe(int width)
{
    public double[] State { get; } = new double[width];

    /// <summary>Failed until the state has been scored.</summary>
    public Trial Result { get; } = new(width) { Value = double.NaN };

    /// <summary>A buffer for a fit's residuals, where they are wanted.</summary>
    public double[]? Residuals { get; init; }

    public void CopyFrom(Probe other)
    {
        other.State.CopyTo(State, 0);
        Result.CopyResult(other.Result);
    }

    public bool Beats(Probe other, double sign) =>
        !Result.Failed && (other.Result.Failed || Fitness.Of(Result, sign).Beats(Fitness.Of(other.Result, sign)));
}
