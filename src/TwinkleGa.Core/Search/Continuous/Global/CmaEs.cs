using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Global;

/// <summary>
/// CMA-ES with restarts at a growing population size (IPOP-CMA-ES; Auger and Hansen, 2005). It works in coordinates that
/// map each range to 0..1. Choices have no order, so they stay outside the distribution and are inherited instead.
/// </summary>
/// <param name="budget">The run's evaluations, where they are known.</param>
internal sealed class CmaEs(SearchContext context, long? budget = null)
{
    // Tuned on the Functions, Designs, Paper and NIST suites. Auger and Hansen double the population.
    private const int PopulationGrowth = 3;
    private const double InitialStepSize = 0.2;
    private const double LeastDeviationInLevels = 0.2;
    private const int DrawsPerChoiceMutation = 4;

    // The planned run, tuned on the Functions suite and the tuning half of Rugged. The local search finishes it.
    private const double CostlyShare = 0.12;
    private const double PlannedGenerations = 50;
    private const double PlannedGenerationsPerVariable = 3.5;
    private const double LeastShareOfLastRun = 0.28;
    private const double LeastPlannedGrowth = 3.5;
    private const double PlannedStepSize = 0.1;

    /// <summary>The share of a range, at each end, over which the bound transformation is quadratic. Tuned on the same suites.</summary>
    private const double BoundMargin = 0.05;

    private readonly int[] _ordered = context.FreeWhere(kind => kind != GeneKind.Choice);
    private readonly int[] _choices = context.FreeWhere(kind => kind == GeneKind.Choice);

    private Candidate _runBest = context.NewCandidate();
    private int _generations;

    /// <summary>True during the run that is planned to use the rest of the budget.</summary>
    public bool IsPlanned { get; private set; }

    /// <summary>The distribution's mean, with the choices of the latest generation's best.</summary>
    public Candidate Mean { get; } = context.NewCandidate();

    /// <summary>Lambda = 4 + 3 ln n from Hansen's tutorial (arXiv:1604.00772), with n + 1 so that it holds for n = 0.</summary>
    private int DefaultPopulationSize => 4 + (int)(3 * Math.Log(_ordered.Length + 1));

    public IEnumerable<Batch> Run()
    {
        var size = context.RoundUpToBatch(DefaultPopulationSize);
        var start = context.Best;
        var previousCost = double.NaN;
        List<Candidate> minima = [];
        while (true)
        {
            foreach (var batch in Evolve(start, Math.Min(size, context.LargestBatch)))
            {
                yield return batch;
            }

            if (budget is not null && _runBest.Feasible)
            {
                minima.Add(_runBest);
            }

            size = Math.Min(PopulationGrowth * size, context.LargestBatch);
            var planned = IsPlanned ? null : PlanLastRun(size, previousCost);
            previousCost = _runBest.Cost;
            IsPlanned = planned is not null;
            size = planned ?? size;
            start = IsPlanned ? CentreOf(minima) : context.Problem.Noisy ? context.Best : context.LatinHypercube(1)[0];
        }
    }

    /// <summary>Local minima lie around the bottom of their funnel. A run from the best one mostly falls back into it.</summary>
    private Candidate CentreOf(List<Candidate> minima)
    {
        var centre = context.NewCandidate();
        foreach (var gene in _ordered)
        {
            centre.Genes[gene] = minima.Sum(minimum => minimum.Genes[gene] / minima.Count);
        }

        return centre;
    }

    /// <summary>
    /// The population of one run that uses all the budget that is left, where that beats going on with restarts; else null.
    /// Restarts would spend the budget on populations that are each too small to see through the ripples.
    /// </summary>
    /// <param name="previousCost">The best of the run before the last; NaN when there was none.</param>
    private int? PlanLastRun(int nextSize, double previousCost)
    {
        var left = (budget ?? long.MaxValue) - context.Convergence.Evaluations;
        var isRestartCostly = (double)nextSize * _generations > CostlyShare * left;

        // Where another phase is further ahead than the last growth has brought, the budget is better left to that phase.
        var mayOvertake = _runBest.Feasible && _runBest.Cost - context.Best.Cost <= Math.Abs(previousCost - _runBest.Cost);
        var generations = Math.Max(
            PlannedGenerations + PlannedGenerationsPerVariable * _ordered.Length, LeastShareOfLastRun * _generations);
        var size = left / generations;
        var isWorthwhile = isRestartCostly && mayOvertake && size > LeastPlannedGrowth * nextSize;
        return isWorthwhile ? context.RoundUpToBatch((int)Math.Min(size, context.LargestBatch)) : null;
    }

    /// <summary>Maps every number smoothly into 0..1: linear inside, quadratic near each bound, and mirrored beyond it.</summary>
    private static double TransformIntoBounds(double position)
    {
        const double Width = 1 + 2 * BoundMargin;
        var shifted = position + BoundMargin;
        var mirrored = position is > -BoundMargin and < 1 + BoundMargin ? shifted : Math.Abs(Math.IEEERemainder(shifted, 2 * Width));
        return mirrored switch
        {
            < 2 * BoundMargin => mirrored * mirrored / (4 * BoundMargin),
            > Width - 2 * BoundMargin => 1 - (Width - mirrored) * (Width - mirrored) / (4 * BoundMargin),
            _ => mirrored - BoundMargin,
        };
    }

    private IEnumerable<Batch> Evolve(Candidate start, int size)
    {
        var mean = Array.ConvertAll(_ordered, gene => (start.Genes[gene] - context.Axes[gene].Lower) / context.Range[gene]);
        var leastDeviations = Array.ConvertAll(_ordered, gene => LeastDeviationInLevels / context.Axes[gene].Levels);
        var state = new CmaEsState(mean, IsPlanned ? PlannedStepSize : InitialStepSize, size, leastDeviations);
        var offspring = context.NewCandidates(size);
        var parents = context.LatinHypercube(_choices.Length > 0 ? size : 0);
        var ranking = new CmaEsRanking(context, offspring);
        var position = new double[_ordered.Length];
        _generations = 0;
        _runBest = context.NewCandidate();
        while (!ranking.ShouldRestart)
        {
            for (var row = 0; row < size; row++)
            {
                state.Draw(row, context.Random, position);
                SetOrderedGenes(position, offspring[row]);
                InheritChoices(parents, offspring[row]);
            }

            yield return offspring;

            var ranked = ranking.Rank();
            _generations++;
            _runBest.CopyFrom(Candidate.BestOf([_runBest, offspring[ranked[0]]]));
            for (var rank = 0; rank < parents.Length; rank++)
            {
                parents[rank].CopyFrom(offspring[ranked[rank]]);
            }

            context.ReportedPopulation = offspring;
            if (_ordered.Length > 0 && !state.Learn(ranked))
            {
                yield break;
            }

            Mean.CopyFrom(offspring[ranked[0]]);
            SetOrderedGenes(state.Mean, Mean);
        }
    }

    private void SetOrderedGenes(double[] position, Candidate candidate)
    {
        for (var index = 0; index < _ordered.Length; index++)
        {
            var gene = _ordered[index];
            candidate.Genes[gene] = context.Axes[gene].Draw(TransformIntoBounds(position[index]));
        }
    }

    /// <summary>Each choice comes from the better half of the last generation, unless it mutates to a random one.</summary>
    private void InheritChoices(Candidate[] parents, Candidate child)
    {
        foreach (var gene in _choices)
        {
            var mutates = context.Random.NextIndex(DrawsPerChoiceMutation * (_choices.Length + 1)) == 0;
            child.Genes[gene] = mutates
                ? context.Axes[gene].Draw(context.Random.NextUniform())
                : parents[context.Random.NextIndex(parents.Length / 2)].Genes[gene];
        }
    }
}
