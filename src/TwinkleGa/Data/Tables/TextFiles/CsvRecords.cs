namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>
/// Splits lines into records and cells, and knows the line on which each record starts. Spaces may stand around quotes, and a stray
/// quote is borne within its line. Sylvan.Data.Csv took over twice as long for a million rows in a new shell.
/// </summary>
/// <param name="blocks">Whole lines, each of which ends in a line feed.</param>
internal sealed class CsvRecords(string name, IEnumerable<string> blocks, char delimiter) : IDisposable
{
    private readonly IEnumerator<string> _blocks = blocks.GetEnumerator();
    private string _block = "";
    private int _next;
    private int _linesRead;

    /// <summary>Where each cell of the record starts in the block, and then where one more would.</summary>
    private int[] _starts = new int[16];

    public int Line { get; private set; }

    public int Width { get; private set; }

    /// <summary>A cell's trimmed text; empty where the record ends before it.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(Jit.Inlined)]
        get
        {
            var cell = column < Width ? CellText.Trimmed(_block.AsSpan(_starts[column], _starts[column + 1] - _starts[column] - 1)) : [];
            return cell is ['"', ..] ? Unquote(cell) : cell;
        }
    }

    public static bool CanSplitAt(char letter) => letter is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(letter);

    [MethodImpl(Jit.Inlined)]
    public bool Read()
    {
        Line = _linesRead + 1;
        while (_next == _block.Length || !TrySplit())
        {
            if (_block.Length - _next > 2 * DataLimits.RowCharacters || !ReadBlocks())
            {
                return _next == _block.Length ? false : throw UnclosedQuote();
            }
        }

        return true;
    }

    public void Dispose() => _blocks.Dispose();

    /// <summary>Beyond the text where there is none. Two quotes in a row stand for one, and close nothing.</summary>
    [MethodImpl(Jit.Inlined)]
    private static int FindClosingQuote(ReadOnlySpan<char> text, int opening)
    {
        var position = opening + 1;
        while (position < text.Length && (text[position] != '"' || text[position..] is [_, '"', ..]))
        {
            position += text[position] == '"' ? 2 : 1;
        }

        return position;
    }

    [MethodImpl(Jit.Hot)]
    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        var closing = FindClosingQuote(cell, 0);
        var quoted = cell[1..closing];
        var text = quoted.Contains('"') ? quoted.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : quoted;
        return closing == cell.Length ? cell : CellText.Trimmed(closing == cell.Length - 1 ? text : $"{text}{cell[(closing + 1)..]}");
    }

    /// <summary>A record that was begun is split again, so its text is doubled, lest a long one take quadratic time.</summary>
    private bool ReadBlocks()
    {
        var begun = _block[_next..];
        List<string> added = [];
        for (var length = 0; length <= begun.Length && _blocks.MoveNext(); length += _blocks.Current.Length)
        {
            added.Add(_blocks.Current);
        }

        (_block, _next) = (begun + string.Concat(added), 0);
        return added.Count > 0;
    }

    /// <summary>False where a quote is still open at the end of the block.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TrySplit()
    {
        var block = _block;
        var separator = delimiter;
        var position = _next;
        var width = 0;
        var lines = 1;
        var hasStrayQuote = false;
        _starts[0] = position;
        do
        {
            position = SkipSpaces(block, position);
            if (block[position] == '"')
            {
                var closing = FindClosingQuote(block, position);
                if (closing == block.Length)
                {
                    return false;
                }

                lines += block.AsSpan(position..closing).Count('\n');
                position = SkipSpaces(block, closing + 1);
                hasStrayQuote |= block[position] != separator && block[position] != '\n';
            }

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
        _linesRead += lines;

        // A stray quote does no harm within its line, but beyond that it would swallow rows.
        return lines == 1 || !hasStrayQuote ? true : throw UnclosedQuote();
    }

    [MethodImpl(Jit.Inlined)]
    private static int SkipSpaces(string block, int position) =>
        block[position] == ' ' ? position + block.AsSpan(position).IndexOfAnyExcept(' ') : position;

    private FaultException UnclosedQuote() => Fault.Of(FaultKind.InvalidData, "UnclosedQuote",
        $"{name}, line {Line}: a cell opens a quote that is not closed, so the lines after it would be lost. " +
        $"Close the quote or remove it.");
}
