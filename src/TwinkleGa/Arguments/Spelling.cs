namespace TwinkleGa.Arguments;

internal static class Spelling
{
    /// <summary>The first of the names that the fewest edits turn into the typed one.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names) =>
        names.MinBy(name => LevenshteinDistance(typed.ToUpperInvariant(), name.ToUpperInvariant()));

    /// <summary>Whether the typed name looks like a slip for the other: two letters off at most, and most of them right.</summary>
    public static bool IsSlipFor(string typed, string name) =>
        LevenshteinDistance(typed.ToUpperInvariant(), name.ToUpperInvariant()) <= Math.Min(2, name.Length / 2);

    private static int LevenshteinDistance(string from, string to)
    {
        var previous = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var current = new int[to.Length + 1];
            current[0] = previous[0] + 1;
            for (var index = 1; index <= to.Length; index++)
            {
                var substitution = previous[index - 1] + (letter == to[index - 1] ? 0 : 1);
                var insertionOrDeletion = 1 + Math.Min(previous[index], current[index - 1]);
                current[index] = Math.Min(substitution, insertionOrDeletion);
            }

            previous = current;
        }

        return previous[^1];
    }
}
