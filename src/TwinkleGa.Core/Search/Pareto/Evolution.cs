using TwinkleGa.Core.Archives;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>An evolutionary algorithm for several goals, a point at a time. Its population starts small, to be quick, and grows.</summary>
internal sealed class Evolution
{
    // All tuned on the tuning part of the Goals suite.
    private const int SmallestPopulation = 16;
    private const int LargestPopulation = 100;
    private const double MembersPerRootOfEvaluations = 0.8;

    // Under noise, the share of the points that are repeats, and the share of a budget that is nothing else. Neither was tuned.
    private const double ResampledShare = 0.5;
    private const double EndingShare = 0.15;

    // A batch is about a third of the population, and a multiple of this many workers.
    private const int MembersPerChild = 3;
    private const int Workers = 8;

    // Bounds the work of finding a point that is new and allowed.
    private const int Attempts = 20;

    private readonly SearchSetup _setup;
    private readonly ConstraintScale _scale;
    private readonly Queue<double[]> _guesses;
    private long _spent;
    private bool _hasNews;

    public Evolution(SearchSetup setup, VariationOperator[] operators)
    {
        var problem = setup.Problem;
        _setup = setup;
        _scale = new(setup.Problem.ConstraintTolerance);
        _guesses = new(setup.Guesses);
        Rest = new Enumeration(setup);
        Variation = new Variation(problem.Space, setup.Random, Population, operators);
    }

    public ElitePopulation Population { get; } = new();

    public Variation Variation { get; }

    public Enumeration Rest { get; }

    /// <summary>Results taken so far, with the repeats and other runs' results, which spend no budget.</summary>
    public long Evaluations { get; private set; }

    public int Capacity => (int)Math.Clamp(MembersPerRootOfEvaluations * Math.Sqrt(Evaluations), SmallestPopulation, LargestPopulation);

    public int BatchSize => IsSampling
        ? Math.Max(SmallestPopulation, _guesses.Count)
        : Workers * Math.Max(1, Capacity / MembersPerChild / Workers);

    /// <summary>True while the first sample is being drawn, or no evaluation has succeeded.</summary>
    public bool IsSampling => Evaluations < SmallestPopulation || Population.Members.Length == 0;

    /// <summary>Null once every guess has been tried.</summary>
    /// <param name="open">The points that are being evaluated. The new one is added, here and in the methods below.</param>
    public Offspring? NextGuess(HashSet<PointKey> open)
    {
        while (_guesses.TryDequeue(out var guess))
        {
            if (IsWorthTrying(guess, open))
            {
                return new(guess);
            }
        }

        return null;
    }

    public Offspring Propose(HashSet<PointKey> open)
    {
        for (var attempt = 1; attempt < Attempts; attempt++)
        {
            var child = IsSampling ? new Offspring(DrawPoint()) : Variation.Breed();
            for (var move = Attempts / 2; move < attempt; move++)
            {
                Variation.Perturb(child.Genes);
            }

            if (IsWorthTrying(child.Genes, open))
            {
                return child;
            }
        }

        var genes = DrawPoint();
        while (Rest.IsWorthListing && !IsWorthTrying(genes, open))
        {
            genes = Rest.Next();
        }

        return new(genes);
    }

    /// <summary>
    /// Under noise a leader may be only lucky, so some evaluations go to the one tried least (Fieldsend and Everson 2015). The end
    /// of a budget goes wholly to that, since a new point could no longer prove itself.
    /// </summary>
    /// <param name="isModelled">Models learn from new points too, so beside them only the end of a budget is spent this way.</param>
    public Offspring? ResampleLeader(HashSet<PointKey> open, bool isModelled)
    {
        if (!_setup.Problem.Noisy || IsSampling)
        {
            return null;
        }

        var isEnding = _spent >= (1 - EndingShare) * _setup.Budget.Evaluations && _spent < _setup.Budget.Evaluations;
        if (!isEnding && (isModelled || _setup.Random.NextUniform() >= ResampledShare))
        {
            return null;
        }

        var leaders = Population.Members.Take(Population.LeaderCount).OrderBy(member => member.Samples);
        return leaders.FirstOrDefault(member => open.Add(KeyOf(member.Genes))) is { } leader ? new(leader.Genes) : null;
    }

    /// <summary>Whether the point is allowed, and neither known nor open. If so it is added to the open ones.</summary>
    private bool IsWorthTrying(double[] genes, HashSet<PointKey> open)
    {
        var key = KeyOf(genes);
        return !_setup.Cache.Contains(key) && (_setup.Preconditions?.Allows(genes) ?? true) && open.Add(key);
    }

    public PointKey KeyOf(double[] genes) => _setup.Problem.Space.KeyOf(genes);

    private double[] DrawPoint() => _setup.Problem.Space.Draw(_setup.Random);

    /// <param name="mayJoin">False for a result that only counts.</param>
    public void Take(double[] genes, Trial trial, bool mayJoin = true)
    {
        Evaluations++;
        _spent += trial.State == TrialState.Evaluated ? 1 : 0;
        if (trial.Failed || !mayJoin)
        {
            return;
        }

        _hasNews = true;
        if (_setup.Problem.Noisy && Population.Find(genes) is { } known)
        {
            known.AddSample(trial);
            return;
        }

        _scale.Learn(trial.Comparisons);
        Population.Add(new Member(_setup.Problem, _scale, genes, trial));
    }

    public void Select()
    {
        if (!_hasNews)
        {
            return;
        }

        _hasNews = false;
        Population.Select(Capacity);
    }
}
