namespace TwinkleGa.Core.Problems.Genes;

/// <summary>
/// Steps away from a variable's only bound. The gene is the logarithm of their number, counted from 1, so that few steps and very
/// many get the same attention. Below an upper bound it is negative, so that it still rises with the value.
/// </summary>
internal sealed class OneSidedStepGene : Gene
{
    public const double MostSteps = 1e9;

    private readonly LogIntegerGene _count = new(1, MostSteps + 1);
    private readonly SteppedGene _values;
    private readonly int _side;

    /// <param name="side">1 above a lower bound, -1 below an upper one.</param>
    public OneSidedStepGene(double bound, double step, int side)
        : base(GeneKind.Ordinal, Math.Min(0, side * Math.Log(MostSteps + 1)), Math.Max(0, side * Math.Log(MostSteps + 1)))
    {
        _side = side;
        _values = new(side * bound, side * bound + MostSteps * step, step);
    }

    public override double Levels => _count.Levels;

    public override bool DecodesToItself => false;

    public override double Decode(double gene) => Mirror(_values.Decode(_count.Decode(Mirror(gene)) - 1));

    public override double Encode(double value) => Mirror(_count.Encode(1 + Math.Max(0, _values.Encode(Mirror(value)))));

    public override double Snap(double gene) => Mirror(_count.Snap(Mirror(gene)));

    public override double Draw(double uniform) => Mirror(_count.Draw(uniform));

    public override double Shift(double gene, double levels) => Mirror(_count.Shift(Mirror(gene), Mirror(levels)));

    // Adding zero turns -0 into 0, so that equal points have equal bits.
    private double Mirror(double number) => _side * number + 0.0;
}
