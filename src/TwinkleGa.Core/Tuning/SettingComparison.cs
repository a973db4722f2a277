using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Tuning;

/// <summary>
/// Measures a point against its baseline, or against itself with each change undone. The evaluations come one at a time and in
/// pairs, so that a machine that drifts treats both sides alike.
/// </summary>
internal sealed class SettingComparison
{
    private readonly ProblemDefinition _problem;
    private readonly double[] _point;
    private readonly int _runs;
    private readonly List<(SettingChange? Change, double[]? Rival)> _rivals;
    private Trial? _exactResult;
    private long _pairs;

    /// <param name="baseline">Null where the problem has none, which is refused.</param>
    public SettingComparison(
        ProblemDefinition problem, double[] point, double[]? baseline, bool perChange, int runs, CancellationToken cancellation)
    {
        _problem = problem;
        _point = point;
        _runs = runs;
        if (baseline is null)
        {
            throw Fault.Argument("NoBaseline",
                $"{problem.Name} has no baseline to compare with. Give each of its variables a -Default, or give a point as -Baseline.");
        }

        using var preconditions = PreconditionCheck.For(problem, cancellation);
        foreach (var (subject, checkedPoint) in new[] { ("-InputObject", point), ("The baseline", baseline) })
        {
            if (preconditions?.FindBroken(checkedPoint) is { } broken)
            {
                throw Fault.Argument("ForbiddenPoint",
                    $"{subject} has {problem.Space.Describe(checkedPoint)}, which breaks the precondition '{broken}'.");
            }
        }

        _rivals = perChange
            ? [.. SettingChange.Between(problem.Space, baseline, point).Select(change => (change, IfAllowed(change.Undone)))]
            : [(null, baseline)];

        double[]? IfAllowed(double[] rival) => problem.Space.Allows(rival) && preconditions?.FindBroken(rival) is null ? rival : null;
    }

    public double ShareDone => _pairs / Math.Max(1.0, (double)_runs * _rivals.Count);

    public List<PairedResults> Run(IEvaluator evaluator, Supervisor supervisor, RandomSource random)
    {
        return _rivals.ConvertAll(rival => new PairedResults(_problem, rival.Change, rival.Rival is null ? [] : Measure(rival.Rival)));

        // Each side goes first in half of the pairs. Left to chance, a steady drift could pass for a gain.
        (Trial, Trial)[] Measure(double[] rival) =>
            [.. Enumerable.Range(random.NextIndex(2), _runs).OrderBy(_ => random.NextBits()).Select(pair => Pair(rival, pair % 2 == 0))];

        (Trial, Trial) Pair(double[] rival, bool isRivalFirst)
        {
            var other = isRivalFirst ? Evaluate(rival) : null;
            var own = _exactResult ?? Evaluate(_point);
            _exactResult = _runs == 1 && !_problem.Noisy ? own : null;
            _pairs++;
            return (own, other ?? Evaluate(rival));
        }

        Trial Evaluate(double[] point)
        {
            var trial = Trial.At(point);
            evaluator.Evaluate([trial], supervisor);
            return trial;
        }
    }

    /// <summary>What the rows alone would leave unsaid.</summary>
    public IEnumerable<string> Warnings(List<PairedResults> results)
    {
        if (results.Count == 0)
        {
            yield return "These settings do not differ from the baseline, so there is no change to measure.";
        }

        if (_rivals.FindAll(rival => rival.Rival is null) is { Count: > 0 } bound)
        {
            yield return "These changes cannot be undone alone without breaking a precondition or a -Count, so they were not measured: " +
                $"{Phrase.List(bound.ConvertAll(rival => rival.Change!.Name))}.";
        }

        if (results.Sum(result => result.FailedPairs) is > 0 and var failed)
        {
            yield return $"An evaluation failed or timed out in {Phrase.Count(failed, "pair")}, which the values leave out.";
        }

        if (results is [{ Change: null, Runs: > 0 } whole] && whole.IsFeasible != whole.IsBaselineFeasible && whole.FailedPairs == 0)
        {
            yield return whole.IsFeasible
                ? "The baseline breaks a constraint, and these settings do not. That counts before any gain."
                : "These settings break a constraint, and the baseline does not. That counts before any gain.";
        }
    }
}
