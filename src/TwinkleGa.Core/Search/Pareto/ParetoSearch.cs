using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Search.Auto;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>
/// Auto for several goals. Each batch comes from evolution, from a local search that pushes one member onto the front, or from a
/// global search on the sum of the goals. Whichever has lately moved the front most gets the most batches.
/// </summary>
internal sealed class ParetoSearch : IAsynchronousSearch
{
    // All tuned on the tuning part of the Goals suite.
    private static readonly double EvenSourceShare = K.Get("EVENSRC", 0.25);
    private static readonly double RewardExponent = K.Get("REXP", 1);
    private static readonly double LargestLead = K.Get("LMAX", 0.1);
    private static readonly double LeastLeadToJoin = K.Get("JOIN", 1e-3);
    private static readonly double RememberedShare = K.Get("MEM", 0.2);
    private static readonly double LeastRemembered = K.Get("MEMMIN", 100);
    private static readonly double MinorWeight = K.Get("MINOR", 1e-3);
    private static readonly double PatiencePerVariable = K.Get("PAT", 2);
    private static readonly double LeastPatience = K.Get("PATMIN", 24);
    private const int MembersPerChild = 3;

    private const int Workers = 8;
    private const AutoParts AllButLocalSearch = AutoParts.BasinHopping | AutoParts.CoordinateSearch | AutoParts.CmaEs | AutoParts.Shade;

    private readonly SearchSetup _setup;
    private readonly ParetoParts _without;
    private readonly Evolution _evolution;
    private readonly FrontProgress _progress;
    private readonly ParetoParts[] _sources;
    private readonly Bandit _sourceBandit;
    private readonly Dictionary<PointKey, Offspring> _suggested = [];
    private readonly List<Offspring> _children = [];
    private ScalarSearch? _globalSearch;
    private ScalarSearch? _localSearch;
    private int _localSearches;
    private ScalarSearch? _askedSearch;
    private Proposal _asked;
    private int _source;
    private long _lastUpdate;
    private long _generationStart;

    public ParetoSearch(SearchSetup setup, ParetoParts without = ParetoParts.None)
    {
        _setup = setup;
        _without = without;
        _evolution = new Evolution(setup, without);
        _progress = new FrontProgress(_evolution.Variation.Dimension);

        // Differences and comparisons of single results mean nothing under noise, and orders have no slopes.
        var space = setup.Problem.Space;
        var hasNumbers = Array.Exists(space.Genes, gene => gene.Kind != GeneKind.Choice && gene.Levels > 1) && !space.HasItemVectors;
        ParetoParts[] scalar = hasNumbers && !setup.Problem.Noisy ? [ParetoParts.LocalSearch, ParetoParts.GlobalSearch] : [];
        _sources = [ParetoParts.None, .. scalar.Where(part => !without.HasFlag(part))];
        _sourceBandit = new Bandit(_sources.Length, EvenSourceShare);
    }

    public Population Population
    {
        get
        {
            var members = _evolution.Population.Members;
            var population = new Population(_setup.Problem.Space, members.Length);
            for (var row = 0; row < members.Length; row++)
            {
                members[row].Genes.CopyTo(population.Row(row));
                population.Record(row, _setup.Problem.Sign * members[row].Costs[0], members[row].Feasible);
            }

            return population;
        }
    }

    public bool HasConverged => _progress.HasConverged;

    private int BatchSize => Workers * Math.Max(1, _evolution.Capacity / MembersPerChild / Workers);

    public static ISearch Create(SearchSetup setup, ParetoParts without = ParetoParts.None)
    {
        var search = new ParetoSearch(setup, without);
        return search;
    }

    public Proposal Ask()
    {
        if (_evolution.Population.Members.Length == 0)
        {
            _evolution.Select();
        }

        _source = _evolution.IsSampling ? 0 : _sourceBandit.Draw(_setup.Random);
        _askedSearch = _sources[_source] switch
        {
            ParetoParts.GlobalSearch => _globalSearch ??= StartGlobalSearch(),
            ParetoParts.LocalSearch => ContinueLocalSearch(),
            _ => null,
        };
        _asked = _askedSearch?.Ask() ?? Breed();
        return _asked;
    }

    public void Tell(int row, Trial trial)
    {
        var lead = LeadOf(trial);
        var reward = Math.Pow(lead, RewardExponent);
        if (!_evolution.IsSampling)
        {
            _sourceBandit.Reward(_source, reward);
        }

        if (_askedSearch is null)
        {
            _evolution.Variation.Reward(_children[row], reward);
            _evolution.Take(_children[row].Genes, trial);
            return;
        }

        // Most points of a local search are probes beside one another, which would crowd out the population's variety.
        var isBest = _askedSearch.Tell(row, trial);
        var width = _setup.Problem.Space.Width;
        var mayJoin = lead > LeastLeadToJoin || (isBest && _askedSearch.EvaluationsSinceGain == 0);
        _evolution.Take(_asked.Genes.AsSpan(row * width, width).ToArray(), trial, mayJoin);
    }

    public bool EndBatch()
    {
        _askedSearch?.EndBatch();
        var hasEnded = _evolution.Evaluations - _generationStart >= _evolution.Capacity;
        _generationStart = hasEnded ? _evolution.Evaluations : _generationStart;
        Update();
        return hasEnded;
    }

    public double[] Suggest(IReadOnlyList<double[]> open)
    {
        if (_evolution.Population.NewcomerCount > 0 && _evolution.Capacity < Workers * MembersPerChild)
        {
            Update();
        }

        var child = _evolution.Propose([.. open.Select(_evolution.KeyOf)]);
        _suggested[_evolution.KeyOf(child.Genes)] = child;
        return [.. child.Genes];
    }

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        if (_suggested.Remove(PointKey.Of(trial.Point), out var child))
        {
            _evolution.Variation.Reward(child, Math.Pow(LeadOf(trial), RewardExponent));
        }

        _evolution.Take(genes.ToArray(), trial);
        if (_evolution.Evaluations - _lastUpdate >= BatchSize)
        {
            Update();
        }
    }

    public void Inherit(ReadOnlySpan<double> genes, Trial trial) => Observe(genes, trial);

    private Proposal Breed()
    {
        HashSet<PointKey> open = [];
        var width = _setup.Problem.Space.Width;
        var count = _evolution.Evaluations == 0 ? Math.Max(_evolution.Capacity, _setup.Guesses.Count) : BatchSize;
        var genes = new double[count * width];
        _children.Clear();
        for (var row = 0; row < count; row++)
        {
            _children.Add(_evolution.Propose(open));
            _children[row].Genes.CopyTo(genes, row * width);
        }

        return new Proposal(genes, Enumerable.Range(0, count).ToArray());
    }

    private void Update()
    {
        var evaluations = _evolution.Evaluations;
        if (_evolution.Population.NewcomerCount > 0 || _setup.Problem.Noisy)
        {
            _evolution.Select();
        }

        _progress.Record(evaluations, _evolution.Population);
        if (!_without.HasFlag(ParetoParts.Rewards))
        {
            var retention = Math.Exp((_lastUpdate - evaluations) / Math.Max(LeastRemembered, RememberedShare * evaluations));
            _sourceBandit.Update(retention);
            _evolution.Variation.Update(retention);
        }

        _lastUpdate = evaluations;
    }

    /// <summary>How far a result that the archive has just seen moved the front, in scaled costs.</summary>
    private double LeadOf(Trial trial) =>
        _setup.Archive is FrontArchive archive && _evolution.Population.Scale is { } scale && trial.State == TrialState.Evaluated
            ? Math.Min(archive.LeadOf(trial, scale.Ranges), LargestLead)
            : 0;

    private ScalarSearch StartGlobalSearch()
    {
        var population = _evolution.Population;
        var scale = population.Scale!;
        var start = population.Members.Take(Math.Max(1, population.LeaderCount)).MinBy(member => scale.Apply(member.Costs).Sum())!;
        return new(_setup, AutoParts.None, scale, Array.ConvertAll(start.Costs, _ => 1.0), start.Genes, limits: null);
    }

    /// <summary>The first searches, and then ever fewer, look for an end of the front. The others better a member in every goal.</summary>
    private ScalarSearch ContinueLocalSearch()
    {
        if (_localSearch?.EvaluationsSinceGain < LeastPatience + PatiencePerVariable * _evolution.Variation.Dimension)
        {
            return _localSearch;
        }

        var population = _evolution.Population;
        var goals = _setup.Problem.Goals.Count;
        var (round, end) = Math.DivRem(_localSearches++, goals);
        var seeksEnd = int.IsPow2(round + 1) && round != 1;
        var start = seeksEnd
            ? population.Members.Take(Math.Max(1, population.LeaderCount)).MinBy(member => member.Costs[end])!
            : population.Members[population.DrawParent(_setup.Random)];
        double[] weights = [.. Enumerable.Range(0, goals).Select(goal => seeksEnd && goal != end ? MinorWeight : 1)];
        var limits = seeksEnd || !start.Feasible ? null : start.Costs;
        _localSearch = new(_setup, AllButLocalSearch, population.Scale!, weights, start.Genes, limits);
        return _localSearch;
    }
}
