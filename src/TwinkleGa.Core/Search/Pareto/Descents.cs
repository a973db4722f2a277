using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Search.Continuous;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>Starts the searches that run beside evolution: local ones in turn, and one global search that lasts.</summary>
internal sealed class Descents(SearchSetup setup, Evolution evolution)
{
    // The weight of the other goals in a search for one end of the front, and the least in a global search. Neither was tuned.
    private const double MinorWeight = 1e-3;
    private const double LeastRandomWeight = 0.03;

    private readonly int[] _numbers = [.. setup.Problem.Space.FreeNumbers.Select(number => number.Coordinate)];
    private IDescent? _local;
    private int _started;
    private int _startedGlobal;

    /// <summary>Differences of single results mean nothing under noise, and only numbers have slopes.</summary>
    public bool AreUseful => _numbers.Length > 0 && !setup.Problem.Noisy && !setup.Problem.Space.HasItemVectors;

    /// <summary>True until the first local search has ended. That one runs alone, since it often reaches the front at once.</summary>
    public bool IsOpening => _started == 0 || (_started == 1 && _local!.IsBusy);

    /// <summary>Null until it is first needed.</summary>
    public ScalarSearch? Global { get; private set; }

    /// <summary>A global search gains seldom, but then for the whole front, so the first and any that has gained deserve time.</summary>
    public bool IsGlobalPromising => _startedGlobal <= 1 || Global!.HasGained;

    private ElitePopulation Population => evolution.Population;

    public IDescent ContinueLocal() => _local is { IsBusy: true } ? _local : _local = StartLocal();

    public IDescent ContinueGlobal() => Global is { IsBusy: true } ? Global : Global = StartGlobal();

    /// <summary>
    /// Each round has a descent by agreement, and then by SQP one on the sum and one on each goal. In the first round, and then
    /// ever more seldom, those start from the best member and go freely. Otherwise they better a member and worsen no goal.
    /// </summary>
    private IDescent StartLocal()
    {
        var scale = Population.Scale!;
        var (round, place) = Math.DivRem(_started++, scale.Ideal.Length + 2);
        var isFree = int.IsPow2(round + 1) && round != 1;
        double[] weights = [.. scale.Ideal.Select((_, goal) => place < 2 || goal == place - 2 ? 1 : MinorWeight)];
        var start = isFree ? FindBest(weights) : Population.Members[Population.DrawParent(setup.Random)];
        if (place == 0 && start.Feasible)
        {
            int[] genes = [.. _numbers.OrderBy(_ => setup.Random.NextBits()).Take(AgreementDescent.MostGenes)];
            return new AgreementDescent(setup, scale, start, genes, evolution.Variation.FavourGene);
        }

        var limits = isFree || !start.Feasible ? null : start.Costs;
        return new ScalarSearch(setup with { RefineOnly = true }, scale, weights, start.Genes, limits, phases: null);
    }

    /// <summary>
    /// Coordinate search, which is the quickest way out of a separable local front, takes turns with all of Auto. Constraints
    /// couple the genes, so there Auto goes first. The first search weighs the goals alike, and later ones at random.
    /// </summary>
    private ScalarSearch StartGlobal()
    {
        var turn = _startedGlobal++;
        var isByCoordinates = (turn + (setup.Problem.Objective.Constraints.Count > 0 ? 1 : 0)) % 2 == 0;
        var scale = Population.Scale!;
        var weights = Array.ConvertAll(scale.Ideal, _ => turn == 0 ? 1 : Math.Pow(LeastRandomWeight, setup.Random.NextUniform()));
        return new(setup, scale, weights, FindBest(weights).Genes, limits: null, isByCoordinates ? [Portfolio.CoordinatePhase] : null);
    }

    private Member FindBest(double[] weights) => Population.Members.Take(Math.Max(1, Population.LeaderCount))
        .MinBy(member => Algebra.Dot(weights, Population.Scale!.Apply(member.Costs)))!;
}
