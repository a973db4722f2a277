using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// Auto's search for small budgets, which chooses each point by models of all results so far. A point is a function of the
/// seed, the results and the open points, and a batch is a few such points in a row.
/// </summary>
internal sealed class BayesianSearch(SearchSetup setup) : IAsynchronousSearch
{
    /// <summary>A row's mean value and diversity describe so many of the latest results, so the first row waits for them.</summary>
    private const int PopulationSize = 8;

    // It has converged once so many results have brought no notable gain, which leaves a stalled search time to look elsewhere.
    private const int LeastPatience = 20;
    private const int PatiencePerVariable = 5;
    private const int NoisyPatienceFactor = 2;

    private readonly SequentialDesign _design = new(setup, BatchPlan.DesignSize);
    private List<double[]> _batch = [];
    private int _told;
    private GlobalModel? _globalModel;
    private AcquisitionPolicy? _policy;

    /// <summary>The latest results, with the best point in place of the oldest of them.</summary>
    public Population Population
    {
        get
        {
            var members = Observations.Where(observation => !observation.IsDisallowed).TakeLast(PopulationSize).ToList();
            if (!Problem.Noisy && setup.Archive.Best is { } best && !members.Exists(member => member.Result.Value == best.Value))
            {
                members = [.. members.Skip(1), _design.ToObservation(Problem.Space.Encode(best.Point), best)];
            }

            return Population.Of(Problem.Space, members, member => (member.Genes, member.Result.Value, member.Feasible));
        }
    }

    public bool HasConverged
    {
        get
        {
            var variables = _design.Map.GroupVariables.Length;
            var patience = (Problem.Noisy ? NoisyPatienceFactor : 1) * (LeastPatience + PatiencePerVariable * variables);
            return Observations.Count > patience && AcquisitionPolicy?.Stall >= patience
                && _globalModel!.IsFeasible(_globalModel.Ranked[0]);
        }
    }

    public bool NeedsNoBatches => true;

    private ProblemDefinition Problem => setup.Problem;

    private List<Observation> Observations => _design.Observations;

    private StoppedTrials? Stopped => field ??= setup.EarlyStopping is { } stopping ? new(setup, stopping, _design.Map) : null;

    /// <summary>Null until results differ, since the models need something to learn.</summary>
    private AcquisitionPolicy? AcquisitionPolicy
    {
        get
        {
            if (_policy is null && _design.Map.Axes.Length > 0 && Observations.Find(observation => !observation.Failed) is { } first
                && Observations.Exists(other => other.Cost != first.Cost || other.Result.Violation != first.Result.Violation))
            {
                _globalModel = GlobalModel.Fit(_design.Map, Stopped?.Revise(Observations) ?? Observations, Problem);
                _policy = new AcquisitionPolicy(_globalModel, setup.Preconditions);
            }

            return _policy;
        }
    }

    public double[]? Suggest(IReadOnlyList<double[]> open) => _design.Suggest(open, mayRepeat: Problem.Noisy, query =>
        AcquisitionPolicy is { } policy && Stopped is { } stopped
            ? stopped.Suggest(policy, _globalModel!.Ranked[0], query)
            : AcquisitionPolicy?.Suggest(query));

    public Proposal Ask()
    {
        var plan = BatchPlan.At(Observations.Count);
        var size = Math.Max(_design.PlannedLeft, plan.Size - plan.Position);
        _batch = [Suggest([]) ?? _design.First];
        while (_batch.Count < size && Suggest(_batch) is { } genes)
        {
            _batch.Add(genes);
        }

        return Proposal.Of(_batch);
    }

    public void Tell(int row, Trial trial)
    {
        _told++;
        Observe(_batch[row], trial);
    }

    public bool EndBatch() => _told >= PopulationSize;

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        if (_design.Observe(genes, trial))
        {
            _policy = null;
        }
    }
}
