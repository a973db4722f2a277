namespace TwinkleGa.Core.Studies;

/// <summary>Summarizes the runs of one problem, and judges each variant against the baseline.</summary>
internal static class VariantRanking
{
    /// <summary>One summary for each variant, in the order in which the runs first name them.</summary>
    /// <param name="baseline">A variant's name; null for the first.</param>
    public static List<VariantSummary> Summarize(IEnumerable<RunOutcome> runs, string? baseline = null)
    {
        var variants = runs.GroupBy(run => run.Variant, StringComparer.OrdinalIgnoreCase).Select(group => group.ToArray()).ToList();
        var reference = variants[FindBaseline(baseline, variants.ConvertAll(variant => variant[0].Variant), variants[0][0].Problem)];
        var rivals = variants.FindAll(variant => variant != reference);
        var tests = rivals.ConvertAll(rival => MannWhitney.Test(RankKeys(rival), RankKeys(reference)));
        var corrected = tests.Zip(Holm.Correct(tests.ConvertAll(test => test.PValue)), (test, pValue) => test with { PValue = pValue });
        var testOf = rivals.Zip(corrected).ToDictionary(pair => pair.First, pair => (MannWhitney?)pair.Second);
        return [.. variants.Zip(Ranks(variants), (variant, rank) => new VariantSummary(variant, rank, testOf.GetValueOrDefault(variant)))];
    }

    public static int FindBaseline(string? baseline, List<string> variants, string problem)
    {
        var index = baseline is null ? 0 : variants.FindIndex(name => name.Equals(baseline, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw Fault.Of(FaultKind.ObjectNotFound, "UnknownBaseline",
            $"-Baseline is '{baseline}'; it must be one of the variants in the study of {problem}: {string.Join(", ", variants)}.");
    }

    private static (long, Fitness)[] RankKeys(RunOutcome[] runs) => Array.ConvertAll(runs, run => run.RankKey);

    /// <summary>By mean rank among all runs. Equals share the better rank.</summary>
    private static IEnumerable<int> Ranks(List<RunOutcome[]> variants)
    {
        var pooledRanks = Midranks.Of(variants.SelectMany(RankKeys));
        List<double> means = [];
        var start = 0;
        foreach (var variant in variants)
        {
            means.Add(pooledRanks[start..(start + variant.Length)].Average());
            start += variant.Length;
        }

        return means.Select(mean => 1 + means.Count(other => other < mean));
    }
}
