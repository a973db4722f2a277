using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Search.Continuous;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// Annealing gets real numbers only roughly right, and rejects a discrete move that pays only once they have followed it. So after
/// each cycle, Auto's continuous search refines them alone: at the point reached, and then at some of its discrete neighbours.
/// </summary>
internal sealed class RealRefinement
{
    // The share of a cycle starts as that of the real genes among all, and doubles when a neighbour wins. These were not tuned.
    private const double LeastShare = 0.2;
    private const double MostShare = 0.8;
    private const double ShareOfLocalSearches = 0.7;

    /// <summary>So many local searches in a row that the cache could answer show that the neighbours have all been seen.</summary>
    private const int MostRepeatedNeighbours = 4;

    private readonly SearchSetup _setup;
    private readonly SearchRecord _record;
    private readonly ProblemDefinition _problem;
    private readonly StateCodec _codec;
    private readonly int[] _places;
    private readonly int[] _discreteVariables;
    private Candidate _best;
    private bool _hasPaid;

    public RealRefinement(SearchSetup setup, SearchRecord record)
    {
        var space = setup.Problem.Space;
        var byKind = Enumerable.Range(0, space.Variables.Count).ToLookup(index => IsReal(space.Offset(index)));
        _setup = setup;
        _record = record;
        _problem = setup.Problem with { Space = new SearchSpace([.. byKind[true].Select(index => space.Variables[index])]) };
        _codec = new StateCodec(space);
        _places = [.. Enumerable.Range(0, space.Width).Where(IsReal)];
        _discreteVariables = [.. byKind[false]];
        _best = new Candidate(space.Width);
        Share = Math.Clamp((double)_places.Length / space.Width, LeastShare, MostShare);

        bool IsReal(int gene) => space.Genes[gene].Kind == GeneKind.Continuous;
    }

    /// <summary>Of a cycle's evaluations.</summary>
    public double Share { get; private set; }

    /// <summary>The least feasible cost in the last refinement.</summary>
    public double BestCost => _best.Feasible ? _best.Cost : double.PositiveInfinity;

    /// <summary>Noise would hide what refining gains.</summary>
    public static bool Suits(ProblemDefinition problem) => !problem.Noisy && !problem.Space.IsDiscrete;

    public IEnumerable<Batch> Refine(double[] from, double evaluations)
    {
        var end = _record.Evaluations + evaluations;
        var endOfLocalSearches = _record.Evaluations + ShareOfLocalSearches * evaluations;
        _best = new Candidate(from.Length);
        from.CopyTo(_best.Genes, 0);
        foreach (var batch in Search([.. from], isLocal: true, end))
        {
            yield return batch;
        }

        var costBefore = BestCost;
        for (var repeats = 0; repeats < MostRepeatedNeighbours && _record.Evaluations < endOfLocalSearches;)
        {
            _hasPaid = false;
            foreach (var batch in Search(DrawNeighbour(), isLocal: true, end))
            {
                yield return batch;
            }

            repeats = _hasPaid ? 0 : repeats + 1;
        }

        Share = BestCost < costBefore ? Math.Min(2 * Share, MostShare) : Share;
        foreach (var batch in Search([.. _best.Genes], isLocal: false, end))
        {
            yield return batch;
        }
    }

    private IEnumerable<Batch> Search(double[] start, bool isLocal, double end)
    {
        var guess = Array.ConvertAll(_places, place => start[place]);
        var setup = new SearchSetup(_problem, default, _setup.Random, [guess], new BestPointArchive(_problem), new ResultCache(_problem));
        var search = new ContinuousSearch(setup with { RefineOnly = isLocal });
        for (var hasSucceeded = true; hasSucceeded && _record.Evaluations < end && !search.HasConverged;)
        {
            search.Ask();
            Candidate[] probes = [.. search.Asked.Select(reals => Embed(reals, start))];
            yield return probes;

            for (var row = 0; row < probes.Length; row++)
            {
                search.Tell(row, probes[row].Result);
                _hasPaid |= probes[row].Result.State == TrialState.Evaluated;
            }

            search.EndBatch();
            _best.CopyFrom(Candidate.BestOf([_best, .. probes]));

            // Where the discrete part is forbidden, or makes the objective fail, no real numbers will help.
            hasSucceeded = probes.Length < Annealer.BatchSize || !Array.TrueForAll(probes, probe => probe.Result.Failed);
        }
    }

    private double[] DrawNeighbour()
    {
        var space = _setup.Problem.Space;
        var genes = new double[space.Width];
        var state = new double[space.Width];
        var variable = _discreteVariables[_setup.Random.NextIndex(_discreteVariables.Length)];
        _codec.ToGenes(_best.Genes, genes);
        space.Variables[variable].Domain.Move(_setup.Random, space.Slice(genes.AsSpan(), variable));
        _codec.FromGenes(genes, state);
        return state;
    }

    private Candidate Embed(Candidate reals, double[] start)
    {
        var probe = new Candidate(start.Length) { Residuals = reals.Residuals };
        start.CopyTo(probe.Genes, 0);
        for (var index = 0; index < _places.Length; index++)
        {
            probe.Genes[_places[index]] = reals.Genes[index];
        }

        return probe;
    }
}
