using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>
/// Auto for several goals. Where evaluations are few, models choose the points. Otherwise each batch comes from evolution, a local
/// search or a global search, and whichever has lately moved the front most gets the most batches. Evolution learns from them all.
/// </summary>
internal sealed class ParetoSearch : IAsynchronousSearch
{
    // Tuned on the tuning part of the Goals suite. Rewards fade over a share of the evaluations so far.
    private const double LeastLeadToJoin = 0.01;
    private const double RememberedShare = 0.25;
    private const double LeastRemembered = 100;

    private readonly SearchSetup _setup;
    private readonly Evolution _evolution;
    private readonly Descents _descents;
    private readonly SourceSchedule _schedule;
    private readonly FrontProgress _progress;
    private readonly ModelBudget? _modelBudget;
    private readonly Dictionary<PointKey, Offspring> _suggested = [];
    private readonly List<Offspring> _children = [];
    private ModelGuide? _guide;
    private IDescent? _descent;
    private Proposal _batch;
    private bool _isScheduled;
    private long _lastUpdate;
    private long _generationStart;

    /// <param name="sources">Null for all of them.</param>
    /// <param name="operators">Null for all of them.</param>
    public ParetoSearch(SearchSetup setup, Source[]? sources = null, VariationOperator[]? operators = null)
    {
        _setup = setup;
        _modelBudget = ModelBudget.For(setup);
        _guide = _modelBudget is null ? null : new ModelGuide(setup);
        _evolution = new Evolution(setup, operators ?? Enum.GetValues<VariationOperator>());
        _descents = new Descents(setup, _evolution);
        _schedule = new SourceSchedule(_descents, sources ?? Enum.GetValues<Source>());
        _progress = new FrontProgress(_evolution.Variation.Dimension);
    }

    public Population Population => Population.Of(_setup.Problem.Space, _evolution.Population.Everyone,
        member => (member.Genes, _setup.Problem.Sign * member.Costs[0], member.Feasible));

    public bool HasConverged => _modelBudget is { CoversTheRun: true }
        ? _guide!.HasConverged
        : _progress.HasConverged && !_evolution.Rest.IsWorthListing;

    public bool NeedsNoBatches => true;

    public Proposal Ask()
    {
        _isScheduled = _guide is null && !_evolution.IsSampling;
        _descent = (_isScheduled ? _schedule.Next() : Source.Evolution) switch
        {
            Source.LocalSearch => _descents.ContinueLocal(),
            Source.GlobalSearch => _descents.ContinueGlobal(),
            _ => null,
        };
        _batch = _descent?.Ask() ?? ProposeBatch();
        return _batch;
    }

    public void Tell(int row, Trial trial)
    {
        var lead = LeadOf(trial);
        if (_isScheduled)
        {
            _schedule.Record(lead, _evolution.Evaluations);
        }

        var width = _setup.Problem.Space.Width;
        var genes = _batch.Genes.AsSpan(row * width, width);
        if (_descent is null)
        {
            genes.CopyTo(_children[row].Genes);
            Take(_children[row], trial, lead);
            return;
        }

        // Most points of a descent are probes beside one another, which would crowd out the population's variety.
        var hasGained = _descent.Tell(row, trial);
        _evolution.Take(genes.ToArray(), trial, mayJoin: hasGained || lead > LeastLeadToJoin);
    }

    public bool EndBatch()
    {
        var hasEnded = _guide is not null || _evolution.Evaluations - _generationStart >= _evolution.Capacity;
        _generationStart = hasEnded ? _evolution.Evaluations : _generationStart;
        _descent?.EndBatch();
        Update();
        return hasEnded;
    }

    public double[] Suggest(IReadOnlyList<double[]> open)
    {
        var child = Propose(open, new(_guide?.KeysOf(open) ?? open.Select(_evolution.KeyOf)));
        _suggested[_evolution.KeyOf(child.Genes)] = child;
        return [.. child.Genes];
    }

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        if (trial.State == TrialState.Disallowed)
        {
            _guide?.Observe(genes.ToArray(), trial);
            return;
        }

        Take(_suggested.Remove(PointKey.Of(trial.Point), out var child) ? child : new(genes.ToArray()), trial, LeadOf(trial));
        if (_evolution.Evaluations - _lastUpdate >= _evolution.BatchSize || _evolution.IsSampling)
        {
            Update();
        }
    }

    private Offspring Propose(IReadOnlyList<double[]> open, HashSet<PointKey> openKeys)
    {
        if ((_evolution.NextGuess(openKeys) ?? _evolution.ResampleLeader(openKeys, isModelled: _guide is not null)) is { } due)
        {
            return due;
        }

        if (_guide?.Suggest(open) is not { } genes)
        {
            return _evolution.Propose(openKeys);
        }

        openKeys.Add(_evolution.KeyOf(genes));
        return new(genes);
    }

    private Proposal ProposeBatch()
    {
        List<double[]> open = [];
        HashSet<PointKey> openKeys = [];
        var count = _guide?.BatchSize ?? _evolution.BatchSize;
        _children.Clear();
        for (var row = 0; row < count; row++)
        {
            _children.Add(Propose(open, openKeys));
            open.Add(_children[row].Genes);
        }

        return Proposal.Of(open);
    }

    private void Take(Offspring child, Trial trial, double lead)
    {
        _evolution.Variation.Reward(child, lead);
        _evolution.Take(child.Genes, trial);
        if (_guide is not null)
        {
            _guide.Observe(child.Genes, trial);
            _modelBudget!.Charge(trial);
        }

        if (lead > 0)
        {
            _descents.Global?.Observe(child.Genes, trial);
        }
    }

    private void Update()
    {
        var evaluations = _evolution.Evaluations;
        _guide = _guide is null || _modelBudget!.IsSpent ? null : _guide;
        _evolution.Select();
        _progress.Record(evaluations, _evolution.Population);
        var retention = Math.Exp((_lastUpdate - evaluations) / Math.Max(LeastRemembered, RememberedShare * evaluations));
        _schedule.Update(retention);
        _evolution.Variation.Update(retention);
        _lastUpdate = evaluations;
    }

    /// <summary>How far a result that the archive has just seen moved the front, in scaled costs.</summary>
    private double LeadOf(Trial trial) =>
        _setup.Archive is FrontArchive archive && _evolution.Population.Scale is { } scale && trial.State == TrialState.Evaluated
            ? Math.Min(archive.LeadOf(trial, scale.Ranges), 1)
            : 0;
}
