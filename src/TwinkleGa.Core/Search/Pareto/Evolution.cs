using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>An evolutionary algorithm for several goals, a point at a time. Its population starts small, to be quick, and grows.</summary>
internal sealed class Evolution
{
    // All tuned on the tuning part of the Goals suite.
    private static readonly int SmallestPopulation = (int)K.Get("NMIN", 16);
    private static readonly int LargestPopulation = (int)K.Get("NMAX", 100);
    private static readonly double MembersPerRootOfEvaluations = K.Get("NROOT", 1);
    private static readonly double ResampledShare = K.Get("RESAMPLE", 0.5);

    // Bounds the work of finding a point that is new and allowed.
    private const int Attempts = 20;

    private readonly SearchSetup _setup;
    private readonly Survivors? _relaxed;
    private readonly Queue<double[]> _guesses;
    private readonly double[] _point;

    public Evolution(SearchSetup setup, ParetoParts without)
    {
        var problem = setup.Problem;
        _setup = setup;
        _guesses = new(setup.Guesses);
        _point = new double[problem.Space.Width];
        _relaxed = problem.Objective.Constraints.Count > 0 ? new Survivors(ignoresConstraints: true) : null;
        Variation = new Variation(problem.Space, setup.Random, Population, _relaxed, without);
    }

    public Survivors Population { get; } = new();

    public Variation Variation { get; }

    /// <summary>Results taken so far, repeats included.</summary>
    public long Evaluations { get; private set; }

    public int Capacity => (int)Math.Clamp(MembersPerRootOfEvaluations * Math.Sqrt(Evaluations), SmallestPopulation, LargestPopulation);

    /// <summary>True while the first sample is being drawn, or no evaluation has succeeded.</summary>
    public bool IsSampling => _guesses.Count > 0 || Evaluations < SmallestPopulation || Population.Members.Length == 0;

    /// <param name="open">The points that are being evaluated. The new one is added.</param>
    public Offspring Propose(HashSet<PointKey> open)
    {
        while (_guesses.TryDequeue(out var guess))
        {
            if (IsWorthTrying(guess, open))
            {
                return new(guess);
            }
        }

        if (FindLeaderToResample(open) is { } leader)
        {
            return new(leader.Genes);
        }

        for (var attempt = 1; ; attempt++)
        {
            var child = IsSampling || attempt == Attempts ? new Offspring(DrawPoint()) : Variation.Breed();
            for (var move = Attempts / 2; move < attempt; move++)
            {
                Variation.Perturb(child.Genes);
            }

            if (IsWorthTrying(child.Genes, open) || attempt == Attempts)
            {
                return child;
            }
        }
    }

    /// <summary>Whether the point is allowed, and neither known nor open. If so it is added to the open ones.</summary>
    public bool IsWorthTrying(double[] genes, HashSet<PointKey> open)
    {
        var key = KeyOf(genes);
        return !_setup.Cache.Contains(key) && (_setup.Preconditions?.Allows(genes) ?? true) && open.Add(key);
    }

    public PointKey KeyOf(double[] genes)
    {
        _setup.Problem.Space.Decode(genes, _point);
        return PointKey.Of(_point);
    }

    public double[] DrawPoint()
    {
        var genes = new double[_point.Length];
        _setup.Problem.Space.Draw(_setup.Random, genes);
        return genes;
    }

    /// <param name="mayJoin">False for a result that only counts.</param>
    public void Take(double[] genes, Trial trial, bool mayJoin = true)
    {
        Evaluations++;
        if (trial.Failed || !mayJoin)
        {
            return;
        }

        if (_setup.Problem.Noisy && Population.Find(genes) is { } known)
        {
            known.AddSample(trial);
            return;
        }

        var member = new Member(_setup.Problem, genes, trial);
        Population.Add(member);
        _relaxed?.Add(member);
    }

    public void Select()
    {
        Population.Select(Capacity);
        _relaxed?.Select(Capacity / 2);
    }

    /// <summary>Under noise a leader may be only lucky, so the one tried least is tried again (Fieldsend and Everson 2015).</summary>
    private Member? FindLeaderToResample(HashSet<PointKey> open)
    {
        if (!_setup.Problem.Noisy || IsSampling)
        {
            return null;
        }

        // The end of a budget goes to making sure of the front, since a new point could no longer prove itself.
        var spent = Evaluations / (double?)_setup.Budget.Evaluations ?? 0;
        var share = spent > K.Get("ENDGAME", 0.9) ? 1 : ResampledShare;
        var leaders = Population.Members.Take(Population.LeaderCount).OrderBy(member => member.Samples);
        return _setup.Random.NextUniform() < share ? leaders.FirstOrDefault(member => open.Add(KeyOf(member.Genes))) : null;
    }
}
