using System.Runtime.CompilerServices;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Auto's search for orders, subsets and assignments. <see cref="AnnealingCycles"/> yields batches of probes and finds them scored
/// when it resumes; this class turns those batches into asking and telling.
/// </summary>
internal sealed class CombinatorialSearch : ISearch
{
    // Fewer elements are soon searched through anyway. Whole numbers with many levels are better treated as smooth, unless there
    // are as many elements, which suggests an order or an assignment. None of these was tuned.
    private const int FewestElements = 8;
    private const int FewLevels = 10;
    private const int ElementsForAnotherGene = 8;

    // A generation is only the stretch that one row describes.
    private const int SmallestGeneration = 16;
    private const int LargestGeneration = 256;

    private readonly SearchSetup _setup;
    private readonly SearchSpace _space;
    private readonly StateCodec _codec;
    private readonly SearchRecord _record;
    private readonly Probe _observed;
    private readonly IEnumerator<ArraySegment<Probe>> _batches;
    private ArraySegment<Probe> _batch = ArraySegment<Probe>.Empty;
    private double[] _genes = [];
    private int[] _rows = [];
    private int _told;
    private int _toldInGeneration;

    public CombinatorialSearch(SearchSetup setup)
    {
        _setup = setup;
        _space = setup.Problem.Space;
        SizeLimits.CheckPopulation(setup.Guesses.Count, _space.Width);
        _codec = new StateCodec(_space);
        _record = new SearchRecord(setup);
        _observed = new Probe(_space.Width);
        _batches = new AnnealingCycles(setup, _record).Run().GetEnumerator();
    }

    /// <summary>The last batch, with the best point in place of its last member.</summary>
    public Population Population
    {
        get
        {
            var members = _batch[.._told].ToArray();
            if (!_setup.Problem.Noisy && members.Length > 0 && members.All(member => _record.Best.Beats(member, _setup.Problem.Sign)))
            {
                members[^1] = _record.Best;
            }

            var population = new Population(_space, members.Length);
            for (var row = 0; row < members.Length; row++)
            {
                _codec.ToGenes(members[row].State, population.Row(row));
                population.Record(row, members[row].Result.Value, members[row].Result.Feasible);
            }

            return population;
        }
    }

    public bool HasConverged => _record.HasConverged;

    /// <summary>True for the variables that are made of items, and for the flags and small whole numbers that stand in for them.</summary>
    public static bool Suits(SearchSetup setup)
    {
        var space = setup.Problem.Space;
        if (space.HasItemVectors)
        {
            return space.PointCount > 1;
        }

        var free = Array.FindAll(space.Genes, gene => gene.Levels > 1);
        var elements = free.Count(gene => gene.Kind == GeneKind.Choice || gene.Levels <= Math.Max(FewLevels, free.Length));
        return setup.Problem.Objective.Fit is null && elements >= FewestElements + ElementsForAnotherGene * (free.Length - elements);
    }

    [MethodImpl(Jit.Hot)]
    public Proposal Ask()
    {
        _batches.MoveNext();
        _batch = _batches.Current;
        _told = 0;
        if (_rows.Length < _batch.Count)
        {
            _rows = [.. Enumerable.Range(0, _batch.Count)];
            _genes = new double[_batch.Count * _space.Width];
        }

        for (var row = 0; row < _batch.Count; row++)
        {
            _codec.ToGenes(_batch[row].State, GenesOf(row));
        }

        var residuals = _batch[0].Residuals is null ? null : _batch.Select(probe => probe.Residuals).ToArray();
        return new Proposal(_genes, _rows.AsMemory(0, _batch.Count), residuals);
    }

    [MethodImpl(Jit.Hot)]
    public void Tell(int row, Trial trial)
    {
        var probe = _batch[row];
        probe.Result.CopyResult(trial);
        if (_setup.Preconditions is not null)
        {
            // The optimizer may have moved the real genes to meet a precondition.
            _codec.FromGenes(GenesOf(row), probe.State);
        }

        _told++;
        _record.Add(probe);
    }

    public bool EndBatch()
    {
        _record.EndBatch();
        _toldInGeneration += _told;
        var hasEnded = _toldInGeneration >= Math.Clamp(_space.Width, SmallestGeneration, LargestGeneration);
        _toldInGeneration = hasEnded ? 0 : _toldInGeneration;
        return hasEnded;
    }

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        _codec.FromGenes(genes, _observed.State);
        _observed.Result.CopyResult(trial);
        _record.Observe(_observed);
    }

    private Span<double> GenesOf(int row) => _genes.AsSpan(row * _space.Width, _space.Width);
}
