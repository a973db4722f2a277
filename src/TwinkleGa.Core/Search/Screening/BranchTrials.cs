using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Search.Screening;

/// <summary>
/// Gives each branch of the conditions a fair trial, since an untuned one says little of how good it can be. Each is due a quota of
/// different settings of its own variables. Those that the inner search has not tried are chosen by models of that branch alone,
/// with all other variables as in the best results.
/// </summary>
internal sealed class BranchTrials(ISearch inner, SearchSetup setup) : InterposingSearch(inner, setup.Problem.Space)
{
    // Tuned on the Baselines benchmark. A quota counts for each own variable, and for one more.
    private const double ShareBeforeTrials = 0.1;
    private const double ShareOfTrials = 0.5;
    private const double LargestQuota = 5;

    // These bound the time of a suggestion.
    private const int MostResults = 2000;
    private const int MostRefusals = 8;

    private readonly SearchSpace _space = setup.Problem.Space;
    private readonly long _seed = (long)setup.Random.NextBits();
    private readonly List<ScoredPoint> _results = [];

    protected override bool HasPoints => Next([]).Any();

    private double Budget => Math.Min(setup.Budget.Evaluations ?? long.MaxValue, ModelBudget.MostPoints);

    private List<Branch> Branches => field ??= Branch.FindAll(_space, new(_seed));

    protected override void Note(Trial trial)
    {
        if (trial.State != TrialState.Disallowed && _results.Count < MostResults)
        {
            _results.Add(trial.ToScoredPoint());
        }
    }

    protected override IEnumerable<double[]> Next(IReadOnlyList<double[]> open)
    {
        if (_results.Count is 0 or MostResults || (_results.Count < ShareBeforeTrials * Budget && !Inner.HasConverged))
        {
            yield break;
        }

        var ranked = _results.OrderBy(one => (one.Feasible ? 0 : one.Result.Violation, setup.Problem.Sign * one.Value)).ToList();
        var pending = open.Select(genes => _space.Decode(genes)).ToList();
        var quota = Math.Min(LargestQuota, ShareOfTrials * Budget / Branches.Sum(branch => branch.Own.Length + 1));
        double Progress(Branch branch) =>
            branch.CountTrials(_results.Select(result => result.Point).Concat(pending)) / Math.Floor(quota * (branch.Own.Length + 1));

        // The inner search is at work on the best point's branch.
        var due = Branches.FindAll(branch => !branch.Contains(ranked[0].Point) && Progress(branch) < 1);
        while (pending.Count < open.Count + BatchPlan.At(_results.Count).Size
            && due.TakeWhile(branch => branch.Ancestors == due[0].Ancestors).MinBy(Progress) is { } next)
        {
            if (Progress(next) < 1 && Choose(next, ranked, pending) is { } genes)
            {
                pending.Add(_space.Decode(genes));
                yield return genes;
            }
            else
            {
                due.Remove(next);
            }
        }
    }

    /// <summary>Null where the branch has no new point that is allowed.</summary>
    private double[]? Choose(Branch branch, List<ScoredPoint> ranked, List<double[]> pending)
    {
        var known = ranked.ConvertAll(result => result.Point);
        var first = _space.Encode(_space.Assemble(
            variable => _space.Slice(branch.Ancestors.Contains(variable)
                ? known.Find(branch.Contains) ?? branch.Example
                : known.Find(point => _space.IsActive(point, variable)) ?? _space.RestingPoint, variable).ToArray(),
            _ => false));
        setup.Preconditions?.TryRepair(first);
        var start = _space.Decode(first);
        var own = new SearchSpace([.. branch.Own.Select(variable => _space.Variables[variable])], mayBeEmpty: true);
        var taken = known.Concat(pending).Select(point => PointKey.Of(point)).Concat(setup.Declined).ToHashSet();
        return Candidates().Select(point => _space.Encode(point)).FirstOrDefault(genes => setup.Preconditions?.Allows(genes) != false
            && _space.Decode(genes) is var point && branch.Contains(point) && !taken.Contains(PointKey.Of(point)));

        IEnumerable<double[]> Candidates()
        {
            yield return start;
            var problem = setup.Problem with { Space = own, Noisy = false };
            if (!ModelBudget.CanModel(problem))
            {
                yield break;
            }

            bool IsComparable(double[] point) => branch.Contains(point) && point.SequenceEqual(branch.With(start, branch.ValuesIn(point)));
            var ofBranch = setup with { Problem = problem, Random = new(_seed), Guesses = [], Preconditions = null, EarlyStopping = null };
            var models = new BayesianSearch(ofBranch);
            foreach (var result in _results.Where(result => IsComparable(result.Point)))
            {
                models.Observe(own.Encode(branch.ValuesIn(result.Point)), problem.Judge(result));
            }

            var open = pending.Where(IsComparable).Select(point => own.Encode(branch.ValuesIn(point))).ToList();
            for (var refusals = 0; refusals < MostRefusals && models.Suggest(open) is { } genes; refusals++)
            {
                open.Add(genes);
                yield return branch.With(start, own.Decode(genes));
            }
        }
    }
}
