using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>One variant's line in a study's table. Unlike a <see cref="VariantSummary"/>, it can be made from a row of a file.</summary>
internal sealed record SummaryRow(
    string Variant, long Rank, string Verdict, long Runs, long FeasibleRuns, long Successes, IReadOnlyDictionary<string, double?> Figures)
{
    private static readonly string[] FigureColumns =
    [
        nameof(VariantSummary.Best), nameof(VariantSummary.Mean), nameof(VariantSummary.Median), nameof(VariantSummary.Worst),
        nameof(VariantSummary.StandardDeviation), nameof(VariantSummary.MeanEvaluations), nameof(VariantSummary.EvaluationsPerSuccess),
        nameof(VariantSummary.PValue), nameof(VariantSummary.EffectSize),
    ];

    public static SummaryRow Read(RowReader row) => new(
        row.Text(nameof(Variant)), row.Whole(nameof(Rank)), row.Text(nameof(Verdict)),
        row.Whole(nameof(Runs)), row.Whole(nameof(FeasibleRuns)), row.Whole(nameof(Successes)),
        FigureColumns.ToDictionary(column => column, row.OptionalNumber));

    public static SummaryRow From(VariantSummary summary) => Read(new RowReader(PSObject.AsPSObject(summary), 0));
}
