using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Search;

/// <summary>Puts points of its own between those of another search, which observes their results as it would a user's.</summary>
internal abstract class InterposingSearch(ISearch inner, SearchSpace space) : IAsynchronousSearch
{
    public Population Population => inner.Population;

    public bool HasConverged => inner.HasConverged && !HasPoints;

    public bool NeedsNoBatches => inner is IAsynchronousSearch { NeedsNoBatches: true };

    protected ISearch Inner => inner;

    protected bool IsOwnBatch { get; private set; }

    protected abstract bool HasPoints { get; }

    public double[]? Suggest(IReadOnlyList<double[]> open) =>
        Next(open).FirstOrDefault() ?? (inner as IAsynchronousSearch)?.Suggest(open);

    public Proposal Ask()
    {
        List<double[]> batch = [.. Next([])];
        IsOwnBatch = batch.Count > 0;
        return IsOwnBatch ? Proposal.Of(batch) : inner.Ask();
    }

    public void Tell(int row, Trial trial)
    {
        Note(trial);
        if (IsOwnBatch)
        {
            inner.Observe(space.Encode(trial.Point), trial);
        }
        else
        {
            inner.Tell(row, trial);
        }
    }

    public virtual bool EndBatch() => IsOwnBatch || inner.EndBatch();

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        Note(trial);
        inner.Observe(genes, trial);
    }

    public IEnumerable<string> Warnings() => inner.Warnings();

    /// <summary>The genes of a batch of its own, if one is due. Only those that are enumerated are evaluated.</summary>
    protected abstract IEnumerable<double[]> Next(IReadOnlyList<double[]> open);

    /// <summary>Called for each result, whoever asked for it.</summary>
    protected abstract void Note(Trial trial);
}
