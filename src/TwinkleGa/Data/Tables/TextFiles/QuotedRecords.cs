using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>Splits lines that may hold quotes into records and cells.</summary>
/// <param name="linesBefore">How many lines of the file come before the text.</param>
internal sealed class QuotedRecords(string name, TidyLines text, char delimiter, int linesBefore) : IDisposable
{
    private CsvDataReader? _reader;
    private int _linesRead = linesBefore;

    public int Line { get; private set; }

    public int Width { get; private set; }

    public ReadOnlySpan<char> this[int column] => _reader!.GetFieldSpan(column);

    [MethodImpl(Jit.Hot)]
    public bool Read()
    {
        Line = _linesRead + 1;
        try
        {
            // No comments: a row may start with #N/A, and a header with #.
            _reader ??= CsvDataReader.Create(text, new CsvDataReaderOptions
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

        Width = _reader.RowFieldCount;
        var record = _reader.GetRawRecordSpan();
        var spanned = record.Count('\n');
        _linesRead += spanned;

        // A stray quote does no harm within its line, but beyond that it would swallow rows.
        return spanned == 1 || IsWellQuoted(record) ? true : throw UnclosedQuote();
    }

    public void Dispose()
    {
        _reader?.Dispose();
        text.Dispose();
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
