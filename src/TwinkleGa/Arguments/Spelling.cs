namespace TwinkleGa.Arguments;

internal static class Spelling
{
    /// <summary>The first of the names that the fewest edits turn into the typed one.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names) =>
        names.MinBy(name => Edits(typed.ToUpperInvariant(), name.ToUpperInvariant()));

    private static int Edits(string from, string to)
    {
        var previous = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var current = new int[to.Length + 1];
            current[0] = previous[0] + 1;
            for (var index = 1; index <= to.Length; index++)
            {
                current[index] = Math.Min(previous[index - 1] + (letter == to[index - 1] ? 0 : 1), 1 + Math.Min(previous[index], current[index - 1]));
            }

            previous = current;
        }

        return previous[^1];
    }
}
