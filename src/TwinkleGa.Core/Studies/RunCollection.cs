using TwinkleGa.Core.Problems.BuiltIn;

namespace TwinkleGa.Core.Studies;

/// <summary>Gathers runs that come from several places, each once.</summary>
internal sealed class RunCollection
{
    private readonly Dictionary<(string Problem, string Variant, long Seed), RunOutcome> _runs = [];
    private readonly Dictionary<string, bool> _maximizes = new(StringComparer.OrdinalIgnoreCase);
    private RunOutcome? _firstRepeat;
    private long _repeats;

    public IReadOnlyCollection<RunOutcome> Runs => _runs.Values;

    /// <summary>Null unless some run came twice.</summary>
    public string? RepeatWarning
    {
        get
        {
            var total = _repeats > 1 ? FormattableString.Invariant($"; {_repeats} duplicate rows were left out in all") : "";
            return _firstRepeat is null ? null : $"{Describe(_firstRepeat)} appears more than once, and is counted once{total}.";
        }
    }

    public void Add(RunOutcome run)
    {
        if (!_maximizes.TryAdd(run.Problem, run.Maximize) && _maximizes[run.Problem] != run.Maximize)
        {
            throw Fault.Of(FaultKind.InvalidData, "ConflictingRuns",
                $"Some rows of {run.Problem} have the Goal Minimize and others Maximize, so they come from two problems. " +
                $"Give each its own -Name.");
        }

        var key = (run.Problem.ToUpperInvariant(), run.Variant.ToUpperInvariant(), run.Seed);
        if (_runs.TryAdd(key, run))
        {
            return;
        }

        var known = _runs[key];
        if (known != run with { Problem = known.Problem, Variant = known.Variant })
        {
            throw Fault.Of(FaultKind.InvalidData, "ConflictingRuns",
                $"{Describe(run)} has two different results: {known.BestValue} after {known.Evaluations} evaluations, " +
                $"and {run.BestValue} after {run.Evaluations}. " +
                $"Keep one, or give each problem and each set of settings its own -Name (New-GaProblem, New-GaVariant).");
        }

        _firstRepeat ??= run;
        _repeats++;
    }

    /// <summary>The runs of each problem, in an order that owes nothing to the order in which they came.</summary>
    public IEnumerable<IEnumerable<RunOutcome>> ByProblem()
    {
        List<string> variants = [.. Variant.All.Select(variant => variant.Name)];
        return InFixedOrder(Runs, run => run.Problem, [.. BuiltInProblems.AllNames])
            .Select(problem => InFixedOrder(problem, run => run.Variant, variants).SelectMany(variant => variant));
    }

    private static IEnumerable<IEnumerable<RunOutcome>> InFixedOrder(
        IEnumerable<RunOutcome> runs, Func<RunOutcome, string> name, List<string> first) => runs
        .GroupBy(name, StringComparer.OrdinalIgnoreCase)
        .OrderBy(group => first.IndexOf(group.Key) is >= 0 and var index ? index : first.Count)
        .ThenBy(group => group.Key, StringComparer.OrdinalIgnoreCase);

    private static string Describe(RunOutcome run) =>
        FormattableString.Invariant($"The run of {run.Variant} on {run.Problem} with seed {run.Seed}");
}
