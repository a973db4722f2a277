using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace TwinkleGa.Data;

/// <summary>Splits lines into records and cells, and knows the line on which each record starts.</summary>
internal sealed class CsvRecords(string name, IEnumerable<string> lines, char delimiter) : IDisposable
{
    private readonly TidyLines _text = new(lines, delimiter);
    private CsvDataReader? _reader;
    private int _linesRead;

    public int Line { get; private set; }

    public int Width => _reader!.RowFieldCount;

    /// <summary>Null where the cell is empty, or the record ends before it.</summary>
    public string? this[int column] => column < Width ? CellText.Trim(_reader!.GetFieldSpan(column)) : null;

    public static bool CanSplitAt(char letter) => letter is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(letter);

    public bool Read()
    {
        Line = _linesRead + 1;
        try
        {
            // No comments: a row may start with #N/A, and a header with #.
            _reader ??= CsvDataReader.Create(_text, new CsvDataReaderOptions
            {
                Delimiter = delimiter,
                HasHeaders = false,
                CsvStyle = CsvStyle.Lax,
                Comment = char.MaxValue,
                MaxBufferSize = 2 * DataLimits.RowCharacters,
            });
            if (!_reader.Read())
            {
                return false;
            }
        }
        catch (CsvRecordTooLargeException)
        {
            throw UnclosedQuote();
        }

        var record = _reader.GetRawRecordSpan();
        var spanned = record.Count('\n');
        _linesRead += spanned;

        // A stray quote does no harm within its line, but beyond that it would swallow rows.
        return spanned == 1 || IsWellQuoted(record) ? true : throw UnclosedQuote();
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _text.Dispose();
    }

    private bool IsWellQuoted(ReadOnlySpan<char> record)
    {
        var between = $@"\x{(int)delimiter:X2}";
        var cell = $@"(?>(""[^""]*"")+|(?!"")[^{between}\n]*)";
        return Regex.IsMatch(record, $@"^{cell}({between}{cell})*\n\z", RegexOptions.ExplicitCapture);
    }

    private FaultException UnclosedQuote() => Fault.Of(FaultKind.InvalidData, "UnclosedQuote",
        $"{name}, line {Line}: a cell opens a quote that is not closed, so the lines after it would be lost. " +
        $"Close the quote or remove it.");
}
