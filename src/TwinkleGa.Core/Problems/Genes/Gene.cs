namespace TwinkleGa.Core.Problems.Genes;

internal enum GeneKind
{
    Continuous,

    /// <summary>Discrete levels with an order: integers and steps.</summary>
    Ordinal,

    /// <summary>Discrete levels without an order.</summary>
    Choice,
}

/// <summary>
/// One axis of the search. A search moves a gene between <see cref="Lower"/> and <see cref="Upper"/>;
/// the objective sees the value that it decodes to.
/// </summary>
internal abstract class Gene(GeneKind kind, double lower, double upper)
{
    public GeneKind Kind { get; } = kind;

    public double Lower { get; } = lower;

    public double Upper { get; } = upper;

    /// <summary>How many values the gene can take: infinite for a real range, 1 when fixed.</summary>
    public virtual double Levels => Lower == Upper ? 1 : double.PositiveInfinity;

    public virtual bool DecodesToItself => true;

    [MethodImpl(Jit.Inlined)]
    public static double Between(double lower, double upper, double share)
    {
        var gene = lower + share * (upper - lower);
        return gene < upper ? gene : upper;
    }

    public virtual double Decode(double gene) => gene;

    public virtual double Encode(double value) => value;

    /// <summary>The nearest allowed gene: within the bounds, and on the grid.</summary>
    public virtual double Snap(double gene) => Math.Clamp(gene, Lower, Upper);

    /// <summary>Turns a uniform draw from [0, 1) into a uniform allowed gene.</summary>
    public virtual double Draw(double uniform) => Between(Lower, Upper, uniform);

    /// <summary>The allowed gene that lies so many levels away, stopping at a bound.</summary>
    public virtual double Shift(double gene, double levels) => Snap(gene + levels);
}
