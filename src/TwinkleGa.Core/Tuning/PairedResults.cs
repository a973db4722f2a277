using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Tuning;

internal enum GainVerdict
{
    Undecided,
    Better,
    Worse,
}

/// <summary>How much better a point is than its baseline in one goal. The numbers are null where no pair succeeded.</summary>
/// <param name="Limits">Null where the pairs are too few to tell.</param>
internal sealed record Gain(double? BaselineValue, double? Value, double? Size, (double Lower, double Upper)? Limits, GainVerdict Verdict)
{
    public double? Percent => BaselineValue == 0 ? null : 100 * Size / Math.Abs(BaselineValue ?? 1);
}

/// <summary>Pairs of results of a point and its rival, judged by Student's paired t test.</summary>
/// <param name="change">What the rival lacks; null where it is the baseline itself.</param>
internal sealed class PairedResults(ProblemDefinition problem, SettingChange? change, (Trial Point, Trial Baseline)[] pairs)
{
    private readonly (Trial Point, Trial Baseline)[] _sound = Array.FindAll(pairs, pair => !pair.Point.Failed && !pair.Baseline.Failed);

    public SettingChange? Change => change;

    /// <summary>The pairs in which both sides succeeded.</summary>
    public int Runs => _sound.Length;

    public int FailedPairs => pairs.Length - Runs;

    /// <summary>Whether the point never failed, and its mean meets the constraints.</summary>
    public bool IsFeasible => IsSound([.. pairs.Select(pair => pair.Point)]);

    public bool IsBaselineFeasible => IsSound([.. pairs.Select(pair => pair.Baseline)]);

    public Gain GainIn(int goal, double confidenceLevel)
    {
        double[] gains = [.. _sound.Select(pair => problem.Goals[goal].Sign * (pair.Baseline.Values[goal] - pair.Point.Values[goal]))];
        var limits = Limits(gains, confidenceLevel);

        // Meeting the constraints comes before any gain, as it does in a search.
        var isTelling = CannotBeChance(pairs.Length, confidenceLevel);
        var verdict = limits switch
        {
            _ when isTelling && pairs.All(pair => pair.Point.Feasible && !pair.Baseline.Feasible) => GainVerdict.Better,
            _ when isTelling && pairs.All(pair => pair.Baseline.Feasible && !pair.Point.Feasible) => GainVerdict.Worse,
            { Lower: > 0 } when IsFeasible => GainVerdict.Better,
            { Upper: < 0 } when IsBaselineFeasible => GainVerdict.Worse,
            _ => GainVerdict.Undecided,
        };
        return Runs == 0
            ? new(null, null, null, null, verdict)
            : new(_sound.Select(pair => pair.Baseline.Values[goal]).Mean(), _sound.Select(pair => pair.Point.Values[goal]).Mean(),
                gains.Mean() + 0, limits, verdict);
    }

    private (double Lower, double Upper)? Limits(double[] gains, double level)
    {
        if (gains.Distinct().Count() > 1)
        {
            var margin = StudentQuantile.ForLevel(level, Runs - 1) * gains.StandardDeviation() / Math.Sqrt(Runs);
            return (gains.Mean() - margin, gains.Mean() + margin);
        }

        return Runs > 0 && CannotBeChance(Runs, level) ? (gains[0], gains[0]) : null;
    }

    /// <summary>The sign test, for pairs that all came out alike, as those of a coarse clock may.</summary>
    private bool CannotBeChance(int count, double level) => count > 0 && (!problem.Noisy || Math.Pow(2, 1 - count) <= 1 - level);

    private bool IsSound(Trial[] side) => side.Length > 0 && !side.Any(trial => trial.Failed)
        && problem.Judge(new([], ResultMean.Of(Array.ConvertAll(side, trial => trial.ToResult())))).Feasible;
}
