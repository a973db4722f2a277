using System.Text.RegularExpressions;

namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>
/// Matches the words of a row to the names of a header, where spaces separate both. Counting decides where the counts agree,
/// and otherwise the place of each word under a name. Where neither does, nothing is guessed.
/// </summary>
internal sealed partial class SpacedColumns
{
    private readonly List<PlacedName> _names;
    private readonly bool[] _isWanted;
    private readonly bool _isPadded;
    private readonly bool _endsInValue;

    /// <summary>The first row that has a word for each name.</summary>
    private readonly (string Line, List<Word> Cells)? _model;

    /// <param name="rows">The first lines of data.</param>
    public SpacedColumns(string header, List<string> rows, HashSet<string> wanted)
    {
        var words = SpacedHeader.Split(header, wanted);
        var phrases = SpacedHeader.SplitAtGaps(header, words);
        _isPadded = phrases.Count > 1 && !header.Contains('\t');
        _names = phrases.Count > 1 && Matches(phrases.Count).Count() > Matches(words.Count).Count() ? phrases : words;
        Names = [.. _names.Select(name => name.Text)];
        _isWanted = Array.ConvertAll(Names, wanted.Contains);
        IsSentence = words.Exists(word => !wanted.Contains(word.Text) && LinkingWord().IsMatch(word.Text)) && _names == words;
        var matches = Matches(_names.Count).Take(1).ToList();
        _model = matches.Count > 0 ? matches[0] : null;

        // A comment may name only the later columns, and still have as many words as there are columns.
        var first = _names[0].Place;
        var isIndented = _isPadded && first.Start > header.AsSpan().IndexOfAnyExcept(' ') + 2;
        if (isIndented && _model is { Cells: var cells } && !first.Overlaps(cells[0]) && cells.Exists(first.Overlaps))
        {
            _model = null;
        }

        _endsInValue = _model is var (line, last) && IsValue(line, last[^1]);

        IEnumerable<(string Line, List<Word> Cells)> Matches(int count) =>
            from row in rows let matched = Regroup(row, Split(row), count) where matched is not null select (row, matched);
    }

    public string[] Names { get; }

    /// <summary>Whether the header reads like a title, such as "y against t".</summary>
    public bool IsSentence { get; }

    private bool CountsAgree => _model is not null;

    /// <summary>Whether the words are the cells. A remark at the end of a row may hide that it has a blank cell.</summary>
    [MethodImpl(Jit.Hot)]
    public bool IsPlain(ReadOnlySpan<char> line, List<Word> words) =>
        words.Count == Names.Length && CountsAgree && !(_endsInValue && char.IsLetter(line[words[^1].Start]));

    /// <summary>A cell for each name, perhaps empty, and perhaps none for the last names; null where the row does not tell.</summary>
    public List<Word>? Match(string line, List<Word> words, out bool isByPlace)
    {
        var counted = (CountsAgree ? Regroup(line, words, Names.Length) : null) ?? MatchFromLeft(line, words);
        var placed = counted is null || words.Count == Names.Length ? MatchByPlace(line, words) : null;
        isByPlace = placed is not null && (counted is null || !placed.SequenceEqual(counted));
        return placed ?? counted;
    }

    /// <summary>Whether the line is text where the rows start with a value, as a closing line is.</summary>
    public bool IsProse(string line, List<Word> words) =>
        !IsValue(line, words[0]) && _model is var (model, cells) && IsValue(model, cells[0]);

    private static List<Word> Split(string line)
    {
        List<Word> words = [];
        Word.Split(line, words);
        return words;
    }

    /// <summary>So many cells, if need be without a closing remark, and with the words of a timestamp or a phrase together.</summary>
    private static List<Word>? Regroup(string line, List<Word> words, int count)
    {
        var cells = words.TakeWhile((word, index) => index < count || line[word.Start] != '#').ToList();
        if (cells.Count > count)
        {
            cells = Word.Join(cells, (first, second) => DateText.IsDateOrTime(first.Through(second).In(line)));
        }

        if (cells.Count > count)
        {
            cells = Word.Join(cells, (first, second) => !Word.AreApart(line, first, second) && !IsValue(line, first));
        }

        return cells.Count == count ? cells : null;
    }

    private static bool IsValue(string line, Word word) => CellText.IsValue(word.In(line).ToString());

    // A row that lacks its last cells, or ends in a longer text, is like the model as far as it goes. A blank cell leaves a gap.
    private List<Word>? MatchFromLeft(string line, List<Word> words)
    {
        if (_model is not var (model, cells))
        {
            return null;
        }

        var isAlike = words.Zip(cells).All(pair => IsValue(line, pair.First) == IsValue(model, pair.Second));
        var endsAsItMay = words.Count < cells.Count
            ? line[..words[^1].End] == string.Join(' ', words.Select(word => line[word.Start..word.End]))
            : !IsValue(model, cells[^1]) || (words.Count > cells.Count && !IsValue(line, words[cells.Count]));
        return isAlike && endsAsItMay ? words : null;
    }

    private List<Word>? MatchByPlace(string line, List<Word> words)
    {
        if (!_isPadded || line.Contains('\t') || !line.Contains("  ", StringComparison.Ordinal))
        {
            return null;
        }

        var cells = new Word[Names.Length];
        foreach (var word in words)
        {
            int[] columns = [.. Enumerable.Range(0, Names.Length).Where(column => StandsIn(word, column))];
            if (columns is [var only])
            {
                cells[only] = cells[only] == default ? word : cells[only].Through(word);
            }
            else if (columns.Length == 0 ? CountsAgree && IsValue(line, word) : Array.Exists(columns, column => _isWanted[column]))
            {
                return null;
            }
        }

        // Without a model, an empty column more likely means that the names stand elsewhere.
        return CountsAgree || cells.Where((_, column) => _isWanted[column]).All(cell => cell != default) ? [.. cells] : null;
    }

    private bool StandsIn(Word word, int column) =>
        word.Overlaps(_names[column].Place) || (_model is { Cells: var cells } && word.Overlaps(cells[column]));

    [GeneratedRegex(@"^(vs\.?|versus|against|and|of|the|over)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LinkingWord();
}
