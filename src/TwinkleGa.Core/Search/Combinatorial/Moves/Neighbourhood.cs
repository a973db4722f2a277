using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>One kind of move on one group of elements.</summary>
internal abstract class Neighbourhood(ElementGroup group)
{
    public ElementGroup Group { get; } = group;

    /// <summary>False where moves have no features, so that their effect cannot be predicted.</summary>
    public virtual bool HasFeatures => true;

    /// <summary>Fills a cleared move. False where the draw would change nothing.</summary>
    public abstract bool TryDraw(RandomSource random, double[] state, Move move);

    public abstract void Apply(double[] state, Move move);
}
