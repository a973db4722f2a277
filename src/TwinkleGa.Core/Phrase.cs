namespace TwinkleGa.Core;

/// <summary>Counts and lists within a sentence, the same under every culture.</summary>
internal static class Phrase
{
    /// <summary>"1 run", "2,000 runs".</summary>
    public static string Count(double count, string noun) => Invariant.Text($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"A, B and C", or "A, B and 7 more".</summary>
    public static string List(IReadOnlyList<string> names, int most = 8) => names.Count switch
    {
        1 => names[0],
        _ when names.Count > most => Invariant.Text($"{string.Join(", ", names.Take(most - 1))} and {names.Count - most + 1:N0} more"),
        _ => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
    };
}
