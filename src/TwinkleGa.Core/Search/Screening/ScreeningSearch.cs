using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Search.Screening;

/// <summary>
/// Auto's search from a baseline, for a small budget and many variables of which few may matter. A point is a function of the seed,
/// the results and the open points, and a batch is a few such points in a row.
/// </summary>
internal sealed class ScreeningSearch(SearchSetup setup) : IAsynchronousSearch
{
    /// <summary>The models do better with fewer factors. More than the most would slow a suggestion.</summary>
    private const int FewestFactors = 16;
    private const int MostFactors = 2000;
    private const int MostTerms = 4000;

    /// <summary>Under noise, this share of the budget measures the answer again.</summary>
    private const double ShareToConfirm = 0.12;

    /// <summary>So many evaluations for each factor show whether most of them matter. It was not tuned.</summary>
    private const double ShareScreenedFirst = 0.75;

    private const int BatchSize = 4;
    private const int PopulationSize = 8;
    private const int RandomTries = 100;

    private readonly SearchSpace _space = setup.Problem.Space;
    private readonly Factors _factors = new(setup.Problem.Space);
    private readonly long _seed = (long)setup.Random.NextBits();
    private readonly List<Outcome> _outcomes = [];
    private readonly Contrasts _contrasts = new();
    private readonly HashSet<PointKey> _known = [];
    private readonly ConstraintScale _scale = new(setup.Problem.ConstraintTolerance);
    private readonly BayesianSearch? _models = SuitsModels(setup.Problem) ? new(setup) : null;
    private GroupTesting? _testing;
    private SparseRegression? _regression;
    private double[]? _confirmed;
    private int _evaluations;
    private int _told;
    private bool _isIdle;

    public Population Population => Population.Of(
        _space, [.. _outcomes.TakeLast(PopulationSize - 1).Append(Best).OfType<Outcome>().Distinct()],
        member => (_space.Encode(member.Settings), member.Result.Value, member.Result.Feasible));

    public bool HasConverged => false;

    public bool NeedsNoBatches => true;

    private int Budget => (int)Math.Min(setup.Budget.Evaluations ?? long.MaxValue, ModelBudget.MostPoints);

    private Outcome? Best => _outcomes.MinBy(outcome => (outcome.Result.Failed, _scale.Violation(outcome.Result.Comparisons),
        setup.Problem.Sign * outcome.Result.Value, outcome.Changed.Length));

    public static bool Suits(ProblemDefinition problem) =>
        problem is { Space: { Baseline: not null, HasUnboundedGenes: false } space, Objective.Fit: null }
        && space.Variables.All(variable => variable.Domain.Moves is MoveFamily.Elementwise or MoveFamily.Flags)
        && space.Variables.Sum(variable => (long)variable.Domain.FeatureCount) <= MostTerms
        && space.Genes.Count(gene => gene.Levels > 1) is >= FewestFactors and <= MostFactors
        && (!ModelBudget.CanModel(problem) || space.Baseline.Point.Count(double.IsFinite) >= FewestFactors)
        && !(problem.Noisy && SuitsModels(problem));

    public double[]? Suggest(IReadOnlyList<double[]> open) => Next(open, isInBatch: false);

    public Proposal Ask()
    {
        List<double[]> batch = [Next([], isInBatch: true) ?? _space.RestingGenes];
        while (batch.Count < BatchSize && Next(batch, isInBatch: true) is { } genes)
        {
            batch.Add(genes);
        }

        return Proposal.Of(batch);
    }

    public void Tell(int row, Trial trial)
    {
        _told++;
        Observe([], trial);
    }

    public bool EndBatch() => _told >= PopulationSize;

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        _models?.Observe(_space.Encode(trial.Point), trial);
        _evaluations += trial.State == TrialState.Evaluated ? 1 : 0;
        if (trial.State == TrialState.Disallowed || !(_known.Add(PointKey.Of(trial.Point)) || setup.Problem.Noisy))
        {
            return;
        }

        var settings = _factors.ToSettings(trial.Point);
        _outcomes.Add(new(settings, Array.FindAll(_factors.Free, at => settings[at] != _factors.Defaults[at]), trial.ToResult()));
        _scale.Learn(trial.Comparisons);
        (_testing, _regression) = (null, null);
        if (!setup.Problem.Noisy)
        {
            _contrasts.Add(_outcomes[^1]);
        }
    }

    private static bool SuitsModels(ProblemDefinition problem) =>
        ModelBudget.CanModel(problem) && 2 * problem.Space.FreeNumbers.Count() > problem.Space.Width;

    private double[]? Next(IReadOnlyList<double[]> open, bool isInBatch)
    {
        var turn = _evaluations + open.Count;
        var random = new RandomSource(_seed + _outcomes.Count + open.Count);
        var points = open.Select(genes => _space.Decode(genes)).ToList();
        var openKeys = points.Select(point => PointKey.Of(point)).ToHashSet();
        var isNoisy = setup.Problem.Noisy;
        var (urgent, spare) = isNoisy
            ? (UnderNoise(turn, random), [])
            : Exact(turn, points.ConvertAll(point => _factors.ToSettings(point)), random);
        var anywhere = Enumerable.Range(0, RandomTries).Select(_ => Factors.With(Best?.Settings ?? _factors.Defaults,
            _factors.Free.Where(_ => random.NextIndex(BatchSize) == 0), at => _factors.DrawOther(at, _factors.Defaults[at], random)));
        var next = setup.Guesses.Select(genes => genes.ToArray()).FirstOrDefault(genes => Admit(genes, mayRepeat: false)) ?? First(urgent);

        // A bisection goes one step at a time, and a batch is not filled up with idle points while it does.
        _isIdle = open.Count == 0 ? next is null : _isIdle;
        return next ?? (isInBatch && !_isIdle ? null : First(spare.Concat(anywhere)));

        double[]? First(IEnumerable<double[]> some) =>
            some.Select(settings => _space.Encode(settings)).FirstOrDefault(genes => Admit(genes, isNoisy));

        bool Admit(double[] genes, bool mayRepeat) => setup.Preconditions?.TryRepair(genes) != false
            && PointKey.Of(_space.Decode(genes)) is var key && !setup.Declined.Contains(key)
            && (mayRepeat || !_known.Contains(key)) && ((mayRepeat && isInBatch) || !openKeys.Contains(key));
    }

    private (IEnumerable<double[]> Urgent, IEnumerable<double[]> Spare) Exact(int turn, List<double[]> open, RandomSource random)
    {
        // Until the baseline's result is in, only its place is needed.
        _testing ??= new(_factors, _contrasts, _outcomes, Best ?? new(_factors.Defaults, [], new([double.NaN])), setup.Problem.Sign);
        var left = turn < Budget ? Budget - turn : Budget;
        var (urgent, spare) = _testing.Candidates(turn, left, open, random);

        // Where most numbers matter the models do better, since they learn of all from each result.
        var isDense = turn > ShareScreenedFirst * _factors.Free.Length && 2 * _testing.Idle.Count() < _factors.Free.Length;
        return isDense && left > BatchSize && _models?.Suggest(open.ConvertAll(settings => _space.Encode(settings))) is { } genes
            ? (urgent.Prepend(Factors.With(_factors.ToSettings(_space.Decode(genes)), _testing.Idle, at => _factors.Defaults[at])), spare)
            : (urgent, spare);
    }

    private IEnumerable<double[]> UnderNoise(int turn, RandomSource random)
    {
        // The answer is fixed by the results before it, so that it stays one point.
        var before = (int)((1 - ShareToConfirm) * Budget) - BatchSize;
        if (turn >= before + BatchSize && turn < Budget && _evaluations >= Math.Max(before, 1))
        {
            yield return _confirmed ??= Fit(_outcomes.Count - _evaluations + Math.Max(before, 1)).Answer();
        }

        for (var attempt = 0; attempt < RandomTries && _outcomes.Count > 0; attempt++)
        {
            yield return (_regression ??= Fit(_outcomes.Count)).Draw(random);
        }
    }

    private SparseRegression Fit(int count) =>
        new(_factors, [.. _outcomes.Take(count).TakeLast(2 * ModelBudget.MostPoints)], setup.Problem.Sign, new RandomSource(_seed - count));
}
