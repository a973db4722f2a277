using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Studies;

namespace TwinkleGa;

/// <summary>How one variant did on one problem. A figure that the runs cannot give is null.</summary>
public sealed class VariantSummary
{
    internal const double SignificanceLevel = 0.05;

    /// <param name="test">Against the baseline; null for the baseline itself.</param>
    internal VariantSummary(IReadOnlyList<RunOutcome> runs, int rank, MannWhitney? test)
    {
        Problem = runs[0].Problem;
        Variant = runs[0].Variant;
        Seed = runs.Min(run => run.Seed);
        Runs = runs.Count;
        double[] values = [.. runs.Where(run => run.Feasible).Select(run => run.BestValue).Order()];
        FeasibleRuns = values.Length;
        if (values.Length > 0)
        {
            Best = runs[0].Maximize ? values[^1] : values[0];
            Worst = runs[0].Maximize ? values[0] : values[^1];
            Mean = values.Mean();
            Median = SortedArrayStatistics.Median(values);
            StandardDeviation = values.Length > 1 ? values.StandardDeviation() : null;
        }

        double evaluations = runs.Sum(run => run.Evaluations);
        Successes = runs.Count(run => run.Succeeded);
        MeanEvaluations = evaluations / Runs;
        EvaluationsPerSuccess = Successes > 0 ? evaluations / Successes : null;
        Rank = rank;
        PValue = test?.PValue;
        EffectSize = test?.EffectSize;
    }

    public string Problem { get; }

    public string Variant { get; }

    public long Seed { get; }

    public int Runs { get; }

    public int FeasibleRuns { get; }

    public double? Best { get; }

    public double? Mean { get; }

    public double? Median { get; }

    public double? Worst { get; }

    public double? StandardDeviation { get; }

    public int Successes { get; }

    public double MeanEvaluations { get; }

    public double? EvaluationsPerSuccess { get; }

    public int Rank { get; }

    public double? PValue { get; }

    public double? EffectSize { get; }

    /// <summary>Text, since ConvertTo-Json would write an enumeration as a number.</summary>
    public string Verdict => PValue switch
    {
        null => "Baseline",
        >= SignificanceLevel => "Undecided",
        _ => EffectSize > 0.5 ? "Better" : "Worse",
    };
}
