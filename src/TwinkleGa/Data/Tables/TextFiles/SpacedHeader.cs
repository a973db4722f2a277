namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>A column's name, and where it stands in its line.</summary>
internal readonly record struct PlacedName(string Text, Word Place);

/// <summary>Splits the header of a table whose columns are separated by spaces, which may also stand within a name.</summary>
internal static class SpacedHeader
{
    /// <summary>A name for each word, but for a comment mark, a unit in brackets, and the words of a name that the user gave.</summary>
    public static List<PlacedName> Split(string line, HashSet<string> wanted)
    {
        var words = Words(line);
        List<PlacedName> names = [];
        var longest = wanted.Max(name => name.AsSpan().Count(' ')) + 1;
        for (var first = 0; first < words.Count;)
        {
            var last = Math.Min(first + longest, words.Count) - 1;
            while (last > first && !wanted.Contains(NameAt(line, words[first].Through(words[last]))))
            {
                last--;
            }

            var name = words[first].Through(words[last]);
            last += UnitLength(line, words, last + 1);
            var whole = words[first].Through(words[last]);
            names.Add(new(NameAt(line, wanted.Contains(NameAt(line, name)) ? name : whole), whole));
            first = last + 1;
        }

        return names;
    }

    /// <summary>A name for each phrase between wide gaps.</summary>
    public static List<PlacedName> SplitAtGaps(string line, List<PlacedName> names)
    {
        var phrases = Word.Join(names.Select(name => name.Place), (first, second) => !Word.AreApart(line, first, second));
        return phrases.ConvertAll(phrase =>
            names.Exists(name => name.Place == phrase) ? names.Find(name => name.Place == phrase) : new(NameAt(line, phrase), phrase));
    }

    private static List<Word> Words(string line)
    {
        var indent = line.Length - line.AsSpan().TrimStart(" \t\uFEFF").Length;
        var start = indent + CellText.CommentMarkLength(line.AsSpan(indent));
        List<Word> words = [];

        // Astronomers' tables put bars around the names, but not around the cells.
        Word.Split(line.StartsWith('|') ? line.Replace('|', ' ') : line.AsSpan(start), words);
        return words.ConvertAll(word => new Word(start + word.Start, start + word.End));
    }

    // "# t, y" may stand above rows that have no commas.
    private static string NameAt(string line, Word word) => CellText.AsName(word.In(line).TrimEnd(',').ToString());

    /// <summary>How many words a unit in brackets takes that starts at this one; 0 where none does.</summary>
    private static int UnitLength(string line, List<Word> words, int first)
    {
        const int MostWords = 4;
        if (first >= words.Count || line[words[first].Start] is not ('(' or '['))
        {
            return 0;
        }

        var last = words.FindIndex(first, Math.Min(MostWords, words.Count - first), word => line[word.End - 1] is ')' or ']');
        return last < 0 ? 0 : last - first + 1;
    }
}
