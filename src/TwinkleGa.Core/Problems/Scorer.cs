namespace TwinkleGa.Core.Problems;

internal abstract class Scorer : IDisposable
{
    /// <summary>Sets the trial's value and adds its comparisons. The caller completes the trial.</summary>
    public abstract void Score(Trial trial);

    public virtual void Dispose()
    {
    }
}
