using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Continuous;

/// <summary>
/// Takes over from a search that has tried half of a discrete space and now finds nothing new, and asks for every point
/// in turn. That costs no more than has been spent, since a repeated point is free, and it proves the optimum.
/// </summary>
internal sealed class ExhaustiveSearch(ISearch inner, SearchSetup setup) : ISearch
{
    private const int BatchSize = 64;

    private static readonly int[] Rows = [.. Enumerable.Range(0, BatchSize)];

    private readonly SearchSpace _space = setup.Problem.Space;
    private readonly double _pointCount = setup.Problem.Space.PointCount;
    private long _triedBeforeGeneration;
    private bool _isEnumerating;
    private long _enumerated;

    public Population Population => inner.Population;

    public bool HasConverged => _isEnumerating ? _enumerated >= _pointCount : inner.HasConverged;

    public Proposal Ask()
    {
        if (!_isEnumerating)
        {
            return inner.Ask();
        }

        var genes = new double[BatchSize * _space.Width];
        for (var row = 0; row < BatchSize; row++)
        {
            _space.WritePoint(_enumerated++, genes.AsSpan(row * _space.Width, _space.Width));
        }

        return new Proposal(genes, Rows);
    }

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
            return _enumerated >= _pointCount;
        }

        var generationEnded = inner.EndBatch();
        if (generationEnded)
        {
            var tried = setup.Cache.Count;
            _isEnumerating = 2.0 * tried >= _pointCount && (tried == _triedBeforeGeneration || inner.HasConverged);
            _triedBeforeGeneration = tried;
        }

        return generationEnded;
    }
}
