namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>A stretch of a line between spaces, or between quotes.</summary>
internal readonly record struct Word(int Start, int End)
{
    public bool Overlaps(Word other) => Start < other.End && other.Start < End;

    public Word Through(Word last) => new(Start, last.End);

    [MethodImpl(Jit.Inlined)]
    public ReadOnlySpan<char> In(ReadOnlySpan<char> line)
    {
        var text = line[Start..End];
        return text is ['"', .. var quoted, '"'] ? quoted : text;
    }

    /// <summary>Replaces the contents of <paramref name="words"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Split(ReadOnlySpan<char> line, List<Word> words)
    {
        words.Clear();
        var end = 0;
        while (end < line.Length)
        {
            var start = end;
            end += line[start] == '"' ? line[(start + 1)..].IndexOf('"') + 1 : 0;
            while (end < line.Length && line[end] > ' ')
            {
                end++;
            }

            if (end > start)
            {
                words.Add(new(start, end));
            }

            end++;
        }
    }

    /// <summary>Whether a tab or several spaces stand between two words, as they do between columns but not within a phrase.</summary>
    public static bool AreApart(ReadOnlySpan<char> line, Word first, Word second) => second.Start - first.End > 1 || line[first.End] != ' ';

    /// <summary>The words, with each joined to the one before it where they belong together.</summary>
    public static List<Word> Join(IEnumerable<Word> words, Func<Word, Word, bool> belongTogether)
    {
        List<Word> joined = [];
        foreach (var word in words)
        {
            if (joined.Count > 0 && belongTogether(joined[^1], word))
            {
                joined[^1] = joined[^1].Through(word);
            }
            else
            {
                joined.Add(word);
            }
        }

        return joined;
    }
}
