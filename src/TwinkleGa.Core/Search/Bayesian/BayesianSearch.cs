using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// Auto's search for small budgets, which chooses each point by models of all results so far. A point is a function of the
/// seed, the results and the open points, and a batch is a few such points in a row.
/// </summary>
internal sealed class BayesianSearch : IAsynchronousSearch
{
    /// <summary>Beyond this, the models' own time would be felt on a fast objective.</summary>
    public const int LargestBudget = 300;

    // These bound the time of a suggestion.
    private const int MostGenes = 40;
    private const int MostFeatures = 200;

    /// <summary>A row's mean value and diversity describe so many of the latest results, so the first row waits for them.</summary>
    private const int PopulationSize = 8;

    // It has converged once so many results have brought no notable gain, which leaves a stalled search time to look elsewhere.
    private const int LeastPatience = 20;
    private const int PatiencePerVariable = 5;
    private const int NoisyPatienceFactor = 2;

    private readonly SearchSetup _setup;
    private readonly FeatureMap _map;
    private readonly long _seed;
    private readonly List<double[]> _design;
    private readonly List<Observation> _observations = [];
    private readonly HashSet<PointKey> _known = [];
    private List<double[]> _batch = [];
    private int _told;
    private int _forbidden;
    private GlobalModel? _globalModel;
    private AcquisitionPolicy? _policy;

    public BayesianSearch(SearchSetup setup)
    {
        _setup = setup;
        _map = new FeatureMap(setup.Problem.Space);
        _seed = (long)setup.Random.NextBits();
        _design = [.. setup.Guesses, .. SpaceFilling.Design(_map, BatchPlan.DesignSize, new RandomSource(_seed))];
    }

    /// <summary>The latest results, with the best point in place of the oldest of them.</summary>
    public Population Population
    {
        get
        {
            var members = _observations.Where(observation => !observation.IsDisallowed).TakeLast(PopulationSize).ToList();
            if (!Problem.Noisy && _setup.Archive.Best is { } best && !members.Exists(member => member.Result.Value == best.Value))
            {
                members = [.. members.Skip(1), ToObservation(Problem.Space.Encode(best.Point), best)];
            }

            return Population.Of(Problem.Space, members, member => (member.Genes, member.Result.Value, member.Feasible));
        }
    }

    public bool HasConverged
    {
        get
        {
            var patience = (Problem.Noisy ? NoisyPatienceFactor : 1) * (LeastPatience + PatiencePerVariable * _map.GroupVariables.Length);
            return _observations.Count > patience && AcquisitionPolicy?.Stall >= patience
                && _globalModel!.IsFeasible(_globalModel.Ranked[0]);
        }
    }

    public bool NeedsNoBatches => true;

    private ProblemDefinition Problem => _setup.Problem;

    /// <summary>Null until results differ, since the models need something to learn.</summary>
    private AcquisitionPolicy? AcquisitionPolicy
    {
        get
        {
            if (_policy is null && _map.Axes.Length > 0 && _observations.Find(observation => !observation.Failed) is { } first
                && _observations.Exists(other => other.Cost != first.Cost || other.Result.Violation != first.Result.Violation))
            {
                _globalModel = new GlobalModel(_map, _observations, Problem);
                _policy = new AcquisitionPolicy(_globalModel, _setup.Preconditions);
            }

            return _policy;
        }
    }

    public static bool Suits(SearchSetup setup) => setup.Budget.Evaluations <= LargestBudget && CanModel(setup.Problem);

    /// <summary>A fit's residuals tell a search more than a model could, and a number without bounds has no scale to model it on.</summary>
    public static bool CanModel(ProblemDefinition problem) =>
        problem is { HasSeveralGoals: false, Objective.Fit: null }
        && problem.Space.Genes.Count(gene => gene.Levels > 1) is > 0 and <= MostGenes
        && problem.Space.Variables.Sum(variable => (long)variable.Domain.FeatureCount) <= MostFeatures
        && !problem.Space.Variables.Any(variable => variable.Scale.Unbounded);

    public double[] Suggest(IReadOnlyList<double[]> open) => TrySuggest(open) ?? TrySuggest([]) ?? _design[0];

    public Proposal Ask()
    {
        var plan = BatchPlan.At(_observations.Count);
        var size = Math.Max(_design.Count - _observations.Count, plan.Size - plan.Position);
        _batch = [Suggest([])];
        while (_batch.Count < size && TrySuggest(_batch) is { } genes)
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
        var isNew = _known.Add(_map.ToKey(genes));
        if (trial.Failed && _setup.Preconditions?.Allows(genes) == false)
        {
            _forbidden++;
        }
        else if (isNew || Problem.Noisy)
        {
            _observations.Add(ToObservation(genes.ToArray(), trial));
            _policy = null;
        }
    }

    private Observation ToObservation(double[] genes, Trial trial) => Observation.Of(_map, genes, trial.ToResult(), Problem.Sign);

    private double[]? TrySuggest(IReadOnlyList<double[]> open)
    {
        var turn = _observations.Count + open.Count;
        var random = new RandomSource(_seed + 1 + turn + ((long)_forbidden << 32));
        var openKeys = open.Select(genes => _map.ToKey(genes)).ToHashSet();
        var fresh = new PointFilter(_map, _setup.Preconditions, key => openKeys.Contains(key) || _known.Contains(key));
        var planned = turn < _design.Count ? _design : _design.Take(_setup.Guesses.Count);
        if (planned.Select(genes => genes.ToArray()).FirstOrDefault(fresh.Admit) is { } point)
        {
            return point;
        }

        var filter = Problem.Noisy ? new PointFilter(_map, _setup.Preconditions, openKeys.Contains) : fresh;
        var acquired = turn < _design.Count ? null : AcquisitionPolicy?.Suggest(turn, open, filter, random);
        if (acquired is not null)
        {
            return acquired;
        }

        var others = _observations.Select(observation => observation.Features).Concat(open.Select(genes => _map.ToFeatures(genes)));
        return SpaceFilling.FarFrom([.. others], _map, filter, random);
    }
}
