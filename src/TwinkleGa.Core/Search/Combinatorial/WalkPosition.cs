using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>A point of the walk: a state, and its measured or predicted outputs.</summary>
internal sealed class WalkPosition(int width, int outputs)
{
    public double[] State { get; } = new double[width];

    public double[] Outputs { get; } = new double[outputs];

    [MethodImpl(Jit.Inlined)]
    public void Set(double[] state, double[] outputs)
    {
        state.AsSpan().CopyTo(State);
        outputs.AsSpan().CopyTo(Outputs);
    }
}
