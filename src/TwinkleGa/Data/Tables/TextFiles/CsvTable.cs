namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>A file of text with a delimiter between its cells.</summary>
internal sealed class CsvTable : HeadedTable
{
    private readonly TextLayout _layout;
    private readonly CsvRecords _records;

    public CsvTable(TextLayout layout, int lines)
        : base(layout.File.Name, layout.Heading, lines)
    {
        _layout = layout;
        Header = LineUpHeader();
        _records = new CsvRecords(Name, layout.File.Blocks(layout.CodePage), layout.Delimiter);
    }

    public override char? Delimiter => _layout.Delimiter;

    public override string HeaderAdvice => _layout.Advice;

    protected override IDisposable Owned => _records;

    private int UsualWidth => Heading.Data.FirstOrDefault()?.Cells.Length ?? 0;

    [MethodImpl(Jit.Hot)]
    public override ReadOnlySpan<char> Text(int column) => _records[column];

    [MethodImpl(Jit.Hot)]
    public override void RequireAligned(int lastUsed)
    {
        if (_records.Width > Header.Length && MayBeShifted(lastUsed))
        {
            throw TooManyCells();
        }
    }

    [MethodImpl(Jit.Hot)]
    protected override int? ReadLine() => _records.Read() ? _records.Line : null;

    // A header with more names than any row has cells starts with a comment mark, or has a name too many somewhere.
    private string[] LineUpHeader()
    {
        var names = Heading.Names;
        var data = Heading.Below.Where(row => row.Cells.Length >= Heading.Row.FilledWidth && row.IsData);
        var startsWithMark = names[0].Length > 0 && CellText.CommentMarkLength(names[0]) == names[0].Length;
        if (Heading.Data.Count == 0 || data.Any(row => !startsWithMark || row.FilledWidth >= Heading.Row.FilledWidth))
        {
            return names;
        }

        var lacksOnlyMark = startsWithMark && UsualWidth == Heading.Row.FilledWidth - 1;
        var reading = lacksOnlyMark ? $"'{names[0]}' is taken as a comment mark" : "They are matched from the left";
        var header = lacksOnlyMark ? names[1..] : names;
        Warnings.Add(Invariant.Text($"{Name}, line {HeaderLine}: the header has more names than the rows have values. {reading}, " +
            $"so line {Heading.Data[0].Line} reads as {CellText.DescribeRow(header, Heading.Data[0].Cells)}."));
        return header;
    }

    // A split cell pushes a number out of the used columns. A remark beside the row does not, nor a delimiter that ends every row.
    private bool MayBeShifted(int lastUsed)
    {
        if (!CellText.IsValue(CellText.Trim(_records[lastUsed + 1])))
        {
            return false;
        }

        var mayHaveSplitAtComma = Delimiter == ',' && _records.Width != UsualWidth;
        var extraColumns = Enumerable.Range(Header.Length, _records.Width - Header.Length);
        return mayHaveSplitAtComma || extraColumns.Any(column => !_records[column].IsEmpty);
    }

    private FaultException TooManyCells() => Fault.Of(FaultKind.InvalidData, "TooManyCells",
        $"{Name}, {Position} has {_records.Width} cells where the header has {Header.Length}, " +
        $"so its numbers may be in the wrong columns. " +
        $"Give every column a name, and put quotes around any cell that holds the delimiter, as in \"1,5\".");
}
