using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Search;

/// <summary>Takes over from a search that finds nothing new in a half-known discrete space, and asks for every point in turn.</summary>
internal sealed class ExhaustiveSearch(ISearch inner, SearchSetup setup) : IAsynchronousSearch
{
    private const int BatchSize = 64;

    private readonly Enumeration _rest = new(setup);
    private long _triedBeforeGeneration;
    private bool _isEnumerating;

    public Population Population => inner.Population;

    public bool HasConverged => _isEnumerating ? !_rest.IsWorthListing : inner.HasConverged;

    public bool NeedsNoBatches => false;

    public double[]? Suggest(IReadOnlyList<double[]> open) => (inner as IAsynchronousSearch)?.Suggest(open);

    public Proposal Ask() => _isEnumerating ? Proposal.Of([.. Enumerable.Range(0, BatchSize).Select(_ => _rest.Next())]) : inner.Ask();

    public void Tell(int row, Trial trial)
    {
        if (!_isEnumerating)
        {
            inner.Tell(row, trial);
        }
    }

    public void Observe(ReadOnlySpan<double> genes, Trial trial) => inner.Observe(genes, trial);

    public IEnumerable<string> Warnings() => inner.Warnings();

    public bool EndBatch()
    {
        if (_isEnumerating)
        {
            return !_rest.IsWorthListing;
        }

        var generationEnded = inner.EndBatch();
        if (generationEnded)
        {
            var tried = setup.Cache.Count;
            _isEnumerating = _rest.IsWorthListing && (tried == _triedBeforeGeneration || inner.HasConverged);
            _triedBeforeGeneration = tried;
        }

        return generationEnded;
    }
}
