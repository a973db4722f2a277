using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Search.Auto;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>Annealing gets real numbers only roughly right. After each cycle, Auto's continuous search refines them alone.</summary>
internal sealed class RealRefinement
{
    // The share of a cycle is that of the real genes among all, within these bounds. They were not tuned.
    private const double LeastShare = 0.15;
    private const double MostShare = 0.75;

    private readonly SearchSetup _setup;
    private readonly ProblemDefinition _problem;
    private readonly int[] _places;

    private RealRefinement(SearchSetup setup, Variable[] reals)
    {
        var space = setup.Problem.Space;
        _setup = setup;
        _problem = setup.Problem with { Space = new SearchSpace(reals) };
        _places = [.. Enumerable.Range(0, space.Width).Where(gene => space.Genes[gene].Kind == GeneKind.Continuous)];
        Share = Math.Clamp((double)_places.Length / space.Width, LeastShare, MostShare);
    }

    /// <summary>Of a cycle's evaluations.</summary>
    public double Share { get; }

    /// <summary>The least feasible cost in the last refinement.</summary>
    public double BestCost { get; private set; } = double.PositiveInfinity;

    /// <summary>Null where no real number is free, and under noise, which hides what refining would gain.</summary>
    public static RealRefinement? For(SearchSetup setup)
    {
        Variable[] reals = [.. setup.Problem.Space.Variables.Where(variable => variable.Genes[0].Kind == GeneKind.Continuous)];
        return setup.Problem.Noisy || setup.Problem.Space.IsDiscrete ? null : new RealRefinement(setup, reals);
    }

    public IEnumerable<ArraySegment<Probe>> Refine(double[] from, double evaluations)
    {
        double[] start = [.. from];
        double[] guess = Array.ConvertAll(_places, place => start[place]);
        var setup = new SearchSetup(_problem, default, _setup.Random, [guess], Archive.For(_problem), new ResultCache(_problem));
        var search = new AutoSearch(setup, AutoParts.None);
        BestCost = double.PositiveInfinity;
        for (var used = 0; used < evaluations && !search.HasConverged;)
        {
            var proposal = search.Ask();
            var rows = proposal.Rows.ToArray();
            Probe[] probes = [.. rows.Select((row, index) => CreateProbe(start, proposal.Genes, row, proposal.Residuals?[index]))];
            yield return probes;

            foreach (var (row, probe) in rows.Zip(probes))
            {
                search.Tell(row, probe.Result);
                BestCost = probe.Result.Feasible ? Math.Min(BestCost, _problem.Sign * probe.Result.Value) : BestCost;
            }

            search.EndBatch();
            used += probes.Length;
        }
    }

    private Probe CreateProbe(double[] start, double[] genes, int row, double[]? residuals)
    {
        var probe = new Probe(start.Length) { Residuals = residuals };
        start.CopyTo(probe.State, 0);
        for (var index = 0; index < _places.Length; index++)
        {
            probe.State[_places[index]] = genes[row * _places.Length + index];
        }

        return probe;
    }
}
