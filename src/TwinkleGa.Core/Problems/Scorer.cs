namespace TwinkleGa.Core.Problems;

internal abstract class Scorer : IDisposable
{
    /// <summary>What is disposed with the scorer, in order.</summary>
    protected virtual IDisposable?[] Owned => [];

    /// <summary>Sets the trial's value and adds its comparisons. The caller completes the trial.</summary>
    public abstract void Score(Trial trial);

    public void Dispose() => Array.ForEach(Owned, part => part?.Dispose());
}
