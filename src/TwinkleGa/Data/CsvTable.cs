namespace TwinkleGa.Data;

/// <summary>A file of delimited text.</summary>
internal sealed class CsvTable : Table
{
    private readonly TextFile _file;
    private readonly CsvLayout _layout;
    private readonly CsvRecords _records;
    private readonly int _lines;
    private readonly int _usualWidth;

    public CsvTable(TextFile file, char? delimiter, IEnumerable<string> names, CancellationToken cancellation)
    {
        _file = file;
        _lines = file.CountLines(most: 2 * DataLimits.Rows, cancellation);
        _layout = CsvLayout.Find(file, delimiter, names);
        _records = new CsvRecords(Name, file.Lines(_layout.CodePage), _layout.Delimiter);
        _usualWidth = _layout.Below.FirstOrDefault()?.Length ?? 0;
    }

    public override string Name => _file.Name;

    public override string[] Header => _layout.Header;

    public override int MostRows => _lines - _layout.HeaderLine;

    public override char? Delimiter => _layout.Delimiter;

    public override string HeaderAdvice => Header switch
    {
        _ when Header.All(NumberText.IsNumber) => " The file seems to have no header: add a first line that names the columns.",
        [['[' or '{', ..], ..] => " If the file is JSON, give -Data the objects that ConvertFrom-Json makes of it.",
        [_] => " If that is several columns, give the character between them as -Delimiter.",
        _ when _file.HasUnknownCodePage => " The file is not UTF-8: if these names look garbled, give its code page as -Encoding.",
        _ => "",
    };

    public override string Position => FormattableString.Invariant($"line {_records.Line}");

    public override IEnumerable<string> Sample => _layout.Below.SelectMany(cells => cells).OfType<string>();

    public override object? this[int column] => _records[column];

    public override bool Read(int lastUsed)
    {
        // Lines that another program has added since they were counted are left for the next time.
        while (_records.Read() && _records.Line <= _lines)
        {
            if (_records.Line > _layout.HeaderLine)
            {
                return _records.Width > Header.Length && MayBeShifted(lastUsed) ? throw TooManyCells() : true;
            }
        }

        return false;
    }

    public override void Dispose()
    {
        _records.Dispose();
        base.Dispose();
    }

    // A split cell pushes a number out of the used columns. A remark beside the row does not, nor a delimiter that ends every row.
    private bool MayBeShifted(int lastUsed)
    {
        if (!NumberText.IsNumber(_records[lastUsed + 1]))
        {
            return false;
        }

        var mayHaveSplitAtComma = Delimiter == ',' && _records.Width != _usualWidth;
        var extraColumns = Enumerable.Range(Header.Length, _records.Width - Header.Length);
        return mayHaveSplitAtComma || extraColumns.Any(column => _records[column] is not null);
    }

    private FaultException TooManyCells() => Fault.Of(FaultKind.InvalidData, "TooManyCells",
        $"{Name}, {Position} has {_records.Width} cells where the header has {Header.Length}, " +
        $"so its numbers may be in the wrong columns. " +
        $"Give every column a name, and put quotes around any cell that holds the delimiter, as in \"1,5\".");
}
