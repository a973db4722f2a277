using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Sensitivity;

/// <summary>One comparison of a constraint or a precondition, and what it means for an answer.</summary>
/// <param name="IsTight">It is on its limit, as nearly as a search gets there.</param>
internal sealed record Limit(string Name, string? For, Comparison Comparison, bool IsMet, bool IsTight)
{
    /// <summary>It holds the answer where it is; or, where that is infeasible, it takes part in the conflict.</summary>
    public bool IsBinding { get; init; } = IsTight || !IsMet;

    /// <summary>The change in the best value for each unit that the right side rises; null where none can be trusted.</summary>
    public double? ShadowPrice { get; init; }

    /// <summary>Null for pass or fail, and while it reads an inactive variable.</summary>
    public double? Slack => Comparison.Relation switch
    {
        _ when !Comparison.HasSides => null,
        Relation.Equal => IsMet ? 0 : -Math.Abs(Comparison.Gap),
        _ => IsMet ? Math.Max(-Comparison.Gap, 0) : -Comparison.Gap,
    };
}

/// <summary>Finds which comparisons hold an answer back and at what price, from the points next to it.</summary>
internal sealed class LimitAnalysis
{
    /// <summary>Each takes up to four evaluations, and a table of slopes as long as the comparisons.</summary>
    private const int MostVariables = 1000;

    private const int MostSlopes = 2_000_000;

    /// <summary>The check for a degenerate vertex grows with the cube of this.</summary>
    private const int MostActive = 300;

    /// <summary>So many broken comparisons are traced to those that they conflict with.</summary>
    private const int MostTraced = 50;

    private const double TightShare = 1e-4;

    private readonly ProblemDefinition _problem;
    private readonly Prober _prober;
    private readonly Limit[] _limits;
    private readonly List<Probe> _probes = [];

    /// <summary>As <see cref="Multipliers"/> takes them.</summary>
    private readonly int[] _signs;

    private LimitAnalysis(ProblemDefinition problem, ScoredPoint answer, Prober prober)
    {
        (_problem, _prober) = (problem, prober);
        var preconditions = List(problem.Objective.Preconditions, prober.Allowance, answer.Result.Comparisons.Length);
        _limits = [.. List(problem.Objective, answer, 0), .. preconditions];
        _signs = [.. _limits.Select(SignOf), 1];

        static int SignOf(Limit limit) =>
            limit.Comparison.Relation != Relation.Equal ? 1 : limit.IsMet ? 0 : limit.Comparison.Gap < 0 ? -1 : 1;
    }

    private IEnumerable<int> Rows => Enumerable.Range(0, _limits.Length);

    /// <param name="mayEvaluate">False to go by the answer's own comparisons, and give no prices.</param>
    public static Limit[] Of(ProblemDefinition problem, ScoredPoint answer, bool mayEvaluate, CancellationToken cancellation)
    {
        using var prober = new Prober(problem, answer, cancellation);
        var analysis = new LimitAnalysis(problem, answer, prober);
        var variables = problem.Space.Genes.Count(gene => gene.Levels > 1);
        var isSmall = variables <= MostVariables && (long)variables * analysis._limits.Length is > 0 and <= MostSlopes;
        var hasOneValue = !problem.Noisy && !problem.HasSeveralGoals;
        return mayEvaluate && isSmall && hasOneValue ? analysis.Explore(answer.Point, variables) : analysis._limits;
    }

    private IEnumerable<Limit> List(Objective? owner, ScoredPoint at, int first) => (owner?.ItemsAt(at) ?? []).Select((item, row) =>
    {
        var comparison = at.Result.Comparisons[row];
        var tolerance = _prober.ToleranceOf(first + row);
        var isTight = comparison.HasSides
            && Math.Abs(comparison.Gap) <= Math.Max(tolerance.For(comparison), TightShare * Math.Abs(comparison.Right));
        var name = owner!.Names[comparison.Constraint];
        return new Limit(name, item, comparison, comparison.IsMet(tolerance), isTight && double.IsFinite(comparison.Gap));
    });

    private Limit[] Explore(double[] point, int variables)
    {
        var reals = _problem.Space.FreeNumbers.Where(element => element.Gene.Kind == GeneKind.Continuous)
            .Where(element => !double.IsNaN(point[element.Coordinate]));
        Slopes[] slopes = [.. reals.Select(element => Slopes.Along(element, point, _prober, _probes)).OfType<Slopes>()];
        var isFeasible = Array.TrueForAll(_limits, limit => limit.IsMet);

        // A whole step into what is forbidden is as likely to be worse as better.
        _probes.AddRange(_prober.DiscreteNeighbours().Where(probe => !isFeasible || !double.IsNaN(probe.Cost)));
        var isSmooth = slopes.Length == variables && !Rows.Any(row => _limits[row].Slack is null && IsInTheWay(row));
        if (!isFeasible)
        {
            var conflict = isSmooth ? ConflictBySlopes(slopes) : ConflictByNeighbours();
            return [.. _limits.Select((limit, row) => limit with { IsBinding = !limit.IsMet || conflict.Contains(row) })];
        }

        return (isSmooth ? Price(slopes) : null)
            ?? [.. _limits.Select((limit, row) => limit with { IsBinding = limit.IsTight || IsInTheWay(row) })];
    }

    /// <summary>Whether a better neighbour breaks it. One that a precondition forbids may have been better.</summary>
    private bool IsInTheWay(int row) => _probes.Exists(probe =>
        Harms(probe, row) && !(probe.Cost >= _prober.Centre.Cost - 1e-12 * Math.Abs(_prober.Centre.Cost)));

    private bool Harms(Probe probe, int row) =>
        !probe.Comparisons[row].IsMet(_prober.ToleranceOf(row)) && probe.Comparisons[row].Violation > _limits[row].Comparison.Violation;

    /// <summary>An equality that is met may be eased by a step either way, which then makes room for another.</summary>
    private bool Eases(Probe probe, int row) => probe.Comparisons[row].Gap - _limits[row].Comparison.Gap is var change
        && (_signs[row] == 0 ? change != 0 : _signs[row] * change < 0);

    /// <summary>The comparisons that are broken, or that a move of this share of the variables' sizes would reach.</summary>
    private int[] Active(Slopes[] slopes, double share) =>
    [
        .. Rows.Where(row => _limits[row].Slack is { } slack && slack <= share * slopes.Sum(variable => Math.Abs(variable.Values[row]))),
    ];

    /// <summary>Null unless the answer is a minimum to first order.</summary>
    private Limit[]? Price(Slopes[] slopes)
    {
        var active = Active(slopes, Slopes.Touching);
        if (active.Length > MostActive || new Multipliers(slopes, _limits.Length, _signs, active) is not { IsStationary: true } multipliers)
        {
            return null;
        }

        var priced = Array.ConvertAll(_limits, limit => limit with { IsBinding = false, ShadowPrice = limit.Slack is null ? null : 0 });
        foreach (var (row, multiplier, isUnique) in active.Zip(multipliers.Values, multipliers.FindUnique()))
        {
            var relation = priced[row].Comparison.Relation;
            var price = _problem.Sign * (relation is Relation.AtLeast or Relation.Above ? multiplier : -multiplier);
            priced[row] = priced[row] with
            {
                IsBinding = !isUnique || multiplier != 0 || relation == Relation.Equal,

                // The later digits are those of the differences.
                ShadowPrice = isUnique ? Algebra.RoundToDigits(price + 0, 7) : null,
            };
        }

        return priced;
    }

    /// <summary>The comparisons whose normals cancel that of a broken one, as in Farkas' lemma.</summary>
    private HashSet<int> ConflictBySlopes(Slopes[] slopes)
    {
        var active = Active(slopes, TightShare);
        HashSet<int> conflict = [];
        foreach (var broken in active.Where(row => !_limits[row].IsMet).Take(MostTraced))
        {
            var others = Array.FindAll(active, row => row != broken);
            var multipliers = new Multipliers(slopes, broken, _signs, others).Values;
            conflict.UnionWith(others.Where((_, index) => multipliers[index] != 0));
        }

        return conflict;
    }

    /// <summary>The comparisons that a step to relieve a broken one would break, and so on, unless they can be relieved for free.</summary>
    private HashSet<int> ConflictByNeighbours()
    {
        var effects = _probes.ConvertAll(probe =>
            (Eased: Rows.Where(row => Eases(probe, row)).ToArray(), Harmed: Rows.Where(row => Harms(probe, row)).ToArray()));
        var free = effects.Where(effect => effect.Harmed.Length == 0).SelectMany(effect => effect.Eased).ToHashSet();
        var conflict = Rows.Where(row => !_limits[row].IsMet).ToHashSet();
        for (var known = 0; known < conflict.Count;)
        {
            known = conflict.Count;
            var relieving = effects.FindAll(effect => conflict.Overlaps(effect.Eased));
            conflict.UnionWith(relieving.SelectMany(effect => effect.Harmed).Except(free));
        }

        return conflict;
    }
}
