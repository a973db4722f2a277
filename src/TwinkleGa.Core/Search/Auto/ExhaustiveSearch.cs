using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// Takes over from a search that has tried half of a discrete space and now finds nothing new, and asks for every point
/// in turn. That costs no more than has been spent, since a repeated point is free, and it proves the optimum.
/// </summary>
internal sealed class ExhaustiveSearch(ISearch inner, SearchSpace space) : ISearch
{
    private const int BatchSize = 64;

    private static readonly int[] Rows = [.. Enumerable.Range(0, BatchSize)];

    private readonly double _pointCount = space.PointCount;
    private long _tried;
    private long _triedBeforeGeneration;
    private bool _isSweeping;
    private long _swept;

    public Population Population => inner.Population;

    public bool HasConverged => _isSweeping ? _swept >= _pointCount : inner.HasConverged;

    public Proposal Ask()
    {
        if (!_isSweeping)
        {
            return inner.Ask();
        }

        var genes = new double[BatchSize * space.Width];
        for (var row = 0; row < BatchSize; row++)
        {
            WritePoint(_swept++, genes.AsSpan(row * space.Width, space.Width));
        }

        return new Proposal(genes, Rows);
    }

    public void Tell(int row, Trial trial)
    {
        if (!_isSweeping)
        {
            _tried += trial.State == TrialState.Evaluated ? 1 : 0;
            inner.Tell(row, trial);
        }
    }

    public bool EndBatch()
    {
        if (_isSweeping)
        {
            return _swept >= _pointCount;
        }

        var generationEnded = inner.EndBatch();
        if (generationEnded)
        {
            _isSweeping = 2.0 * _tried >= _pointCount && (_tried == _triedBeforeGeneration || inner.HasConverged);
            _triedBeforeGeneration = _tried;
        }

        return generationEnded;
    }

    /// <summary>Reads the number as one digit for each gene. Past the last point it starts over.</summary>
    private void WritePoint(long number, Span<double> genes)
    {
        for (var index = 0; index < genes.Length; index++)
        {
            var gene = space.Genes[index];
            (number, var level) = Math.DivRem(number, (long)gene.Levels);
            genes[index] = gene.Shift(gene.Snap(gene.Lower), level);
        }
    }
}
