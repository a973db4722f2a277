namespace TwinkleGa.Data.Tables;

/// <summary>One of the first rows of a file or a sheet.</summary>
internal sealed class FirstRow(int line, string?[] cells)
{
    private bool? _isData;

    public int Line => line;

    public string?[] Cells => cells;

    /// <summary>The cells up to the last that is not empty.</summary>
    public int FilledWidth => Array.FindLastIndex(cells, cell => cell is not null) + 1;

    /// <summary>Whether its line began with a comment mark that the cells no longer show.</summary>
    public bool IsComment { get; init; }

    public bool IsData => _isData ??= !IsComment && cells[0] is not ['#', ' ' or '#', ..] && Array.Exists(cells, CellText.IsValue);
}

/// <summary>One of the first rows, taken as the header.</summary>
/// <param name="rows">None of them is empty.</param>
internal sealed class HeaderCandidate(List<FirstRow> rows, int index, HashSet<string> wanted)
{
    private const int RowsCompared = 20;

    private List<FirstRow>? _data;

    public FirstRow Row => rows[index];

    public string[] Names { get; } = NamesIn(rows[index], wanted);

    /// <summary>How many of the user's names it holds.</summary>
    public int NamesFound => Array.Exists(Names, wanted.Contains) ? Names.Intersect(wanted, wanted.Comparer).Count() : 0;

    /// <summary>The rows that follow, as far as the search read.</summary>
    public IEnumerable<FirstRow> Below => rows.Skip(index + 1);

    /// <summary>The first rows of data that follow.</summary>
    public List<FirstRow> Data => _data ??= [.. Below.Where(row => row.IsData).Take(RowsCompared)];

    /// <summary>Whether most rows have a cell for each name, and a name for each cell.</summary>
    public bool LinesUp =>
        2 * Data.Count(row => row.Cells.Length >= Row.FilledWidth && row.FilledWidth <= Row.Cells.Length) > Data.Count;

    /// <summary>Empty unless the file seems to have no header at all.</summary>
    public string Advice => !NamesValues && (Row.IsData || (Data.Count > 0 && !LinesUp))
        ? " No line above the numbers has a name for each column, so the file seems to have no header: add one."
        : "";

    private bool NamesValues => Columns().Any(column => Data.Exists(row => CellText.IsValue(row.Cells.ElementAtOrDefault(column))));

    /// <summary>
    /// A title can hold the names too, but it lines up with no rows, or stands farther from them. Without any of the names,
    /// the row to show is the wordiest that could be a header.
    /// </summary>
    public (bool LeadsData, bool LinesUp, int Words, int Earliness, int Line) Merit()
    {
        var words = Row.Cells.Count(cell => cell is not null && !CellText.IsValue(cell));
        return NamesFound == 0
            ? (Data.Count > 0 && LinesUp && !Row.IsData, false, words, 0, -Row.Line)
            : (Data.Count > 0, LinesUp, Math.Min(words, 2), -(Data.FirstOrDefault()?.Line ?? 0), Row.Line);
    }

    /// <summary>A nearby line that would do as well, but puts the names in other columns.</summary>
    public HeaderCandidate? FindRival() => Enumerable.Range(0, index)
        .Where(above => rows[above].Cells.Length == Row.Cells.Length)
        .Select(above => new HeaderCandidate(rows, above, wanted))
        .LastOrDefault(other => other.NamesFound == NamesFound && !other.Columns().SequenceEqual(Columns()));

    private static string[] NamesIn(FirstRow row, HashSet<string> wanted)
    {
        var names = Array.ConvertAll(row.Cells, CellText.AsName);
        var uncommented = names[0][CellText.CommentMarkLength(names[0])..];
        return wanted.Contains(uncommented) && !wanted.Contains(names[0]) ? [uncommented, .. names[1..]] : names;
    }

    private IEnumerable<int> Columns() => wanted.Select(name => Array.FindIndex(Names, own => wanted.Comparer.Equals(own, name)));
}

/// <summary>
/// The user has named the columns, so the right code page, delimiter, sheet and header line are those under which the most
/// of these names appear. That passes over any title, comment or #TYPE line.
/// </summary>
internal static class HeaderSearch
{
    public const int LinesSearched = 1000;
    public const int CharactersSearched = 1_000_000;

    public static HashSet<string> Wanted(IEnumerable<string> names) =>
        names.Select(CellText.AsName).ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null where all rows are empty.</summary>
    public static HeaderCandidate? Find(IEnumerable<FirstRow> all, HashSet<string> wanted, Func<HeaderCandidate, bool>? isAllowed = null)
    {
        var rows = all.Where(row => row.FilledWidth > 0).ToList();
        var candidates = Enumerable.Range(0, rows.Count).Select(index => new HeaderCandidate(rows, index, wanted)).ToList();
        var most = candidates.Count == 0 ? 0 : candidates.Max(candidate => candidate.NamesFound);
        var fullest = candidates.FindAll(candidate => candidate.NamesFound == most && isAllowed?.Invoke(candidate) != false);
        return fullest.MaxBy(candidate => candidate.Merit());
    }

    public static FaultException NoRows(string name) =>
        Fault.Of(FaultKind.InvalidData, "NoRows", $"{name} is empty. A fit needs a header and rows of numbers.");
}
