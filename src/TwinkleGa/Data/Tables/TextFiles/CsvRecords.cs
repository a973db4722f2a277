namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>
/// Splits lines into records and cells, and knows the line on which each record starts. Up to the first quote it does so itself:
/// in a new shell the CSV library starts unoptimized, and reading a million rows took a sixth longer with it.
/// </summary>
/// <param name="blocks">Whole lines, each of which ends in a line feed.</param>
internal sealed class CsvRecords(string name, IEnumerable<string> blocks, char delimiter) : IDisposable
{
    private readonly IEnumerator<string> _blocks = blocks.GetEnumerator();
    private QuotedRecords? _quoted;
    private string _block = "";
    private int _next;

    /// <summary>Where each cell of the record starts in the block, and then where one more would.</summary>
    private int[] _starts = new int[16];

    public int Line { get; private set; }

    public int Width { get; private set; }

    /// <summary>A cell's trimmed text; empty where the record ends before it.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(Jit.Inlined)]
        get => column < Width ? CellText.Trimmed(Untrimmed(column)) : [];
    }

    public static bool CanSplitAt(char letter) => letter is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(letter);

    [MethodImpl(Jit.Hot)]
    public bool Read()
    {
        if (_quoted is null && _next == _block.Length && !ReadBlock())
        {
            return false;
        }

        if (_quoted is null)
        {
            SplitLine();
            return true;
        }

        var hasRecord = _quoted.Read();
        Line = _quoted.Line;
        Width = _quoted.Width;
        return hasRecord;
    }

    public void Dispose()
    {
        _quoted?.Dispose();
        _blocks.Dispose();
    }

    [MethodImpl(Jit.Inlined)]
    private ReadOnlySpan<char> Untrimmed(int column) =>
        _quoted is null ? _block.AsSpan(_starts[column], _starts[column + 1] - _starts[column] - 1) : _quoted[column];

    private bool ReadBlock()
    {
        if (!_blocks.MoveNext())
        {
            return false;
        }

        _block = _blocks.Current;
        _next = 0;
        _quoted = _block.Contains('"') ? new QuotedRecords(name, new TidyLines(_blocks, delimiter), delimiter, Line) : null;
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void SplitLine()
    {
        var block = _block;
        var separator = delimiter;
        var position = _next;
        var width = 0;
        _starts[0] = position;
        do
        {
            while (block[position] != separator && block[position] != '\n')
            {
                position++;
            }

            position++;
            width++;
            if (width == _starts.Length)
            {
                Array.Resize(ref _starts, 2 * width);
            }

            _starts[width] = position;
        }
        while (block[position - 1] != '\n');

        _next = position;
        Width = width;
        Line++;
    }
}
