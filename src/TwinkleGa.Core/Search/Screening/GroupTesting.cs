using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Screening;

/// <summary>
/// Adaptive group testing, for exact results. Factors are changed in groups. A group without an effect is cleared at once, and any
/// other is halved, where one evaluation tells of both halves. So finding every effect takes no more than changing each factor
/// alone would. The factors that matter are then tuned one at a time, and their gains are put together.
/// </summary>
internal sealed class GroupTesting
{
    // Tuned on the Baselines benchmark. All that a step promises is a gain in cost, so that steps of any kind compete.
    private const double GroupSizePerRoot = 0.7;
    private const double BudgetShareOfFirstGroups = 0.25;
    private const double HiddenPerFlag = 0.04;
    private const double HiddenPerNumber = 0.12;
    private const double ShareOfAGainingGroup = 0.4;
    private const double ShareOfAPair = 0.2;
    private const double LeastUrgentShare = 0.02;
    private const double ShareOfASecondLook = 2e-5;
    private const int TurnsBetweenMerges = 12;
    private const int LastMerges = 6;
    private const int TurnsToHalveTheChanges = 4;

    private readonly Factors _factors;
    private readonly IReadOnlyList<Outcome> _outcomes;
    private readonly Outcome _best;
    private readonly double _sign;
    private readonly List<Contrast> _unexplained;
    private readonly Dictionary<int, Profile> _profiles;
    private readonly HashSet<int> _cleared;
    private readonly double _usualEffect;

    public GroupTesting(Factors factors, Contrasts contrasts, IReadOnlyList<Outcome> outcomes, Outcome best, double sign)
    {
        (_factors, _outcomes, _best, _sign) = (factors, outcomes, best, sign);
        _unexplained = contrasts.Unexplained();
        _profiles = contrasts.Singles.Where(singles => contrasts.Matters(singles.Key)).ToDictionary(
            singles => singles.Key,
            singles => new Profile(factors.Axes[singles.Key], singles.Key, best.Settings[singles.Key],
                [.. singles.Value.OrderBy(single => single.From.Differences(best).Count(other => other != singles.Key))], Rise));
        _cleared = [.. contrasts.Groups.Where(group => !group.HasEffect).SelectMany(group => group.Factors)];
        _cleared.UnionWith(contrasts.Singles.Keys.Where(factor => contrasts.Singles[factor].Exists(single => !single.HasEffect)));
        _cleared.RemoveWhere(factor => _profiles.ContainsKey(factor) && factors.Axes[factor].Levels > 2);
        var effects = _unexplained.Select(Rise).Concat(_profiles.Values.SelectMany(profile => profile.Costs.Values));
        _usualEffect = effects.Select(Math.Abs).Where(double.IsNormal).DefaultIfEmpty(1).UpperQuartile();
    }

    /// <summary>The factors that have been changed, and are not suspected of any effect.</summary>
    public IEnumerable<int> Idle => _cleared.Except(_profiles.Keys).Except(_unexplained.SelectMany(group => group.Factors));

    /// <summary>Settings to try, the most promising first. Some are known already.</summary>
    /// <param name="left">The evaluations that the budget has room for.</param>
    public (IEnumerable<double[]> Urgent, IEnumerable<double[]> Spare) Candidates(
        int turn, int left, List<double[]> open, RandomSource random)
    {
        var resting = _factors.ActiveAt(_best.Settings).Except(_unexplained.SelectMany(group => group.Factors))
            .Where(factor => _best.Settings[factor] == _factors.Defaults[factor])
            .OrderBy(_ => random.NextBits()).ToList();
        var untested = resting.FindAll(factor => !_cleared.Contains(factor) && !_profiles.ContainsKey(factor)
            && open.TrueForAll(other => other[factor] == _best.Settings[factor]));
        var count = _factors.Free.Length;
        var size = (int)Math.Ceiling(Math.Max(GroupSizePerRoot * Math.Sqrt(count), count / (BudgetShareOfFirstGroups * (turn + left))));
        var cleared = resting.FindAll(_cleared.Contains);

        // Changes that help only together show when many that did nothing are made at once.
        var together = _outcomes.Select(outcome => outcome.Settings).Concat(open)
            .Max(settings => (int?)cleared.Count(factor => settings[factor] != _factors.Defaults[factor])) ?? 0;
        var unseen = 1 - Math.Pow((double)together / Math.Max(cleared.Count, 1), 2);
        var pairs = (Promise: ShareOfAPair * _usualEffect * unseen * cleared.Count / count, Settings: Vary(unseen > 0 ? cleared : []));
        var steps = Halvings().Concat(Tunings()).Append(pairs).OrderByDescending(step => step.Promise);
        var urgent = (turn % TurnsBetweenMerges == 0 || left <= LastMerges ? Merges() : [])
            .Concat(left <= TurnsToHalveTheChanges * Math.Log2(1 + _best.Changed.Length) ? Undoings() : [])
            .Concat(Enumerable.Range(0, (int)Math.Log2(size) + 1).Select(halvings => Vary(untested.Take(size >> halvings))))
            .Concat(steps.TakeWhile(step => step.Promise > LeastUrgentShare * _usualEffect).Select(step => step.Settings))
            .Concat(open.Count == 0 ? Merges().Take(2).Concat(Undoings()) : []);
        return (urgent, Merges().Concat(turn % 4 == 3 ? [] : steps.Select(step => step.Settings)));

        double[] Vary(IEnumerable<int> group) =>
            Factors.With(_best.Settings, group, factor => _factors.DrawOther(factor, _best.Settings[factor], random));
    }

    /// <summary>The changes of the best point that are not known to matter are undone, all at once and then by bisection.</summary>
    private IEnumerable<double[]> Undoings()
    {
        int[] needed = [.. _best.Changed.Where(factor => _profiles.TryGetValue(factor, out var profile)
            && profile.Costs.GetValueOrDefault(_factors.Defaults[factor], 1) != 0)];
        yield return Factors.With(_factors.Defaults, needed, factor => _best.Settings[factor]);
        var tooFew = _outcomes.Where(other => other.IsWithin(_best) && !needed.Except(other.Changed).Any())
            .MaxBy(other => other.Changed.Length);
        foreach (var half in tooFew is null ? [] : Halves(new(tooFew, _best, [.. tooFew.Differences(_best)])))
        {
            yield return half;
        }
    }

    private IEnumerable<double[]> Merges()
    {
        var merged = _best.Settings;
        foreach (var group in _unexplained)
        {
            merged = Factors.With(merged, group.Factors, factor => (Rise(group) < 0 ? group.To : group.From).Settings[factor]);
        }

        var gaining = _profiles.Where(profile => profile.Value.Gain > 0).OrderByDescending(profile => profile.Value.Gain)
            .Select(profile => profile.Key).ToList();
        var all = Factors.With(merged, gaining, factor => _profiles[factor].Best);
        var lean = Factors.With(all, Idle, factor => _factors.Defaults[factor]);
        return all.SequenceEqual(_best.Settings)
            ? []
            : [lean, all, .. gaining.Select(factor => Factors.With(_best.Settings, [factor], _ => _profiles[factor].Best))];
    }

    /// <summary>Any group may hide an effect of the other sign, and a number in it may do better the other way.</summary>
    private IEnumerable<(double Promise, double[] Settings)> Halvings() => _unexplained.SelectMany(group =>
    {
        var hidden = group.Factors.Average(factor => _factors.Axes[factor].Levels > 2 ? HiddenPerNumber : HiddenPerFlag);
        var promise = hidden * Math.Sqrt(group.Factors.Length) * Math.Min(Math.Abs(Rise(group)), _usualEffect)
            + ShareOfAGainingGroup * Math.Clamp(-Rise(group), 0, _usualEffect);
        return Halves(group).Select((half, place) => (place == 0 ? promise : 0, half));
    });

    private IEnumerable<(double Promise, double[] Settings)> Tunings() => _profiles.SelectMany(entry =>
    {
        var (factor, profile) = entry;
        var untried = profile.Untried(_usualEffect).Select(next => (Value: _factors.ValueAt(factor, next.Gene), next.Promise))
            .Where(next => !profile.Costs.ContainsKey(next.Value));

        // An effect that was measured elsewhere may be another at the best point. That comes last, the smallest effects first.
        var again = profile.Costs.Where(known => _factors.Axes[factor].Kind == GeneKind.Choice || known.Key == _factors.Defaults[factor])
            .Select(known => (Value: known.Key, Promise: ShareOfASecondLook * _usualEffect / (2 + Math.Abs(known.Value) / _usualEffect)));
        return untried.Concat(again).Select(next => (next.Promise, Factors.With(_best.Settings, [factor], _ => next.Value)));
    });

    /// <summary>The second is for where the first is forbidden, or under way.</summary>
    private static IEnumerable<double[]> Halves(Contrast group) => group.Factors.Chunk((group.Factors.Length + 1) / 2)
        .Select(half => Factors.With(group.From.Settings, half, factor => group.To.Settings[factor]));

    private double Rise(Contrast contrast) => Rise(contrast.From, contrast.To);

    /// <summary>In cost once the best point is feasible, and until then in violation. Failing or turning infeasible is infinite.</summary>
    private double Rise(Outcome from, Outcome to) => (from.Result, to.Result) switch
    {
        (_, { Failed: true }) => double.PositiveInfinity,
        ({ Failed: true }, _) => 0,
        var (first, second) when !_best.Result.Feasible => second.Violation - first.Violation,
        ({ Feasible: true }, { Feasible: false }) => double.PositiveInfinity,
        var (first, second) => _sign * (second.Value - first.Value),
    };
}
