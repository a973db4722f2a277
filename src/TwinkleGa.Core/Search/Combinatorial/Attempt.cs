using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>One neighbour in a batch: how it came about, and what it turned out to do.</summary>
internal sealed class Attempt(Candidate probe, int outputs)
{
    public Candidate Probe { get; } = probe;

    public Move Move { get; } = new();

    /// <summary>Null where the neighbour is more than one move away.</summary>
    public MoveSource? Source { get; set; }

    public PointKey Key { get; set; }

    /// <summary>The most by which it may raise the energy and still be accepted.</summary>
    public double Threshold { get; set; }

    /// <summary>How many steps the walk had taken when the move was drawn.</summary>
    public long Step { get; set; }

    public double[] OriginOutputs { get; } = new double[outputs];

    public double[] Outputs { get; } = new double[outputs];

    /// <summary>Its energy less that of its origin; infinite after a failure.</summary>
    public double Rise { get; set; }
}
