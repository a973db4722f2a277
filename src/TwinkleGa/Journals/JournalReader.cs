using System.Text;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>Where the whole lines of a journal end, and whether the last of them lacks only its line end.</summary>
internal readonly record struct JournalEnd(long Length, bool LacksLineEnd);

/// <summary>Reads a journal, also one that is being written. A last line that holds only the start of a record does not count.</summary>
internal sealed class JournalReader : IDisposable
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly LineReader _lines;
    private readonly Func<ReadOnlyMemory<byte>> _nextLine;
    private JournalSearch? _firstSearch;

    public JournalReader(string path)
    {
        _path = path;
        _file = JournalFault.Reading(path, () => JournalFile.OpenWithoutLock(path));
        if (!_file.CanSeek)
        {
            _file.Dispose();
            throw JournalFault.NotAJournal(path);
        }

        _lines = new LineReader(_file, path);
        _nextLine = _lines.Next;
    }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Known once the header is read.</summary>
    public JournalVersion Version { get; private set; }

    /// <summary>Of the lines read so far.</summary>
    public JournalEnd End { get; private set; }

    /// <summary>Whether a file starts as a journal of any version does, damaged or not. False for one that cannot be read.</summary>
    public static bool IsJournal(string path)
    {
        try
        {
            // A pipe or a device has no length, and opening it could wait for ever.
            var file = new FileInfo(path);
            if (!file.Exists || (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is not FileInfo { Exists: true, Length: > 0 })
            {
                return false;
            }

            using var reader = new JournalReader(path);
            var start = reader._lines.Peek();
            return start[PreambleLength(start)..].StartsWith(JournalHeader.Opening) || IsWide(start);
        }
        catch (Exception error) when (error is FaultException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Of a journal that has its header. The file is closed again, so that it stands in no writer's way.</summary>
    public static JournalVersion VersionOf(string path)
    {
        using var reader = new JournalReader(path);
        return reader.ReadHeader() is null ? throw JournalFault.NotAJournal(path) : reader.Version;
    }

    /// <summary>Null for a file that is empty, or was torn within its first line.</summary>
    public JournalHeader? ReadHeader() => JournalFault.Reading(_path, () =>
    {
        var offset = PreambleLength(_lines.Peek());
        var start = _lines.Peek()[offset..];
        if (!start.StartsWith(JournalHeader.Opening) && !JournalHeader.Opening.StartsWith(start))
        {
            throw IsWide(start) ? JournalFault.NotUtf8(_path) : JournalFault.NotAJournal(_path);
        }

        var header = Parse(_lines.Next()[offset..], line => ParseHeader(line, offset));
        return Version.Number > JournalVersion.Latest ? throw JournalFault.TooNew(_path, Version.Number) : header;
    });

    /// <summary>The header's search, then every record in the order of the file, which is the order of asking and telling.</summary>
    /// <param name="header">Is kept up to date with the defaults and the exclusions.</param>
    public IEnumerable<IJournalRecord> ReadRecords(JournalHeader header)
    {
        yield return _firstSearch!;
        Func<ReadOnlyMemory<byte>, IJournalRecord?> parse = line => ParseRecord(line, header);
        while (!_lines.IsAtEnd)
        {
            Cancellation.ThrowIfCancellationRequested();
            var line = JournalFault.Reading(_path, _nextLine);
            if (Version.Number >= JournalVersion.Second && LineDamage.StartsUnfinishedGroup(line.Span))
            {
                yield break;
            }

            if (!line.Span.Trim(" \t"u8).IsEmpty && Parse(line, parse) is { } record)
            {
                yield return record;
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private static int PreambleLength(ReadOnlySpan<byte> start) =>
        start.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;

    /// <summary>Whether it starts as a journal in UTF-16 or UTF-32 does: with the same bytes, among zeros and after a mark.</summary>
    private static bool IsWide(ReadOnlySpan<byte> start) =>
        Array.FindAll(start.ToArray(), part => part is not (0 or 0xFE or 0xFF)).AsSpan().StartsWith(JournalHeader.Opening);

    private JournalHeader? ParseHeader(ReadOnlyMemory<byte> line, int offset)
    {
        Version = JournalVersion.Read(line.Span, offset);
        if (Version.Number > JournalVersion.Latest)
        {
            return null;
        }

        using var document = Json.ParseLine(line);
        _firstSearch = JournalSearch.Read(document.RootElement);
        var header = JournalHeader.Read(document.RootElement);
        header.Follow(_firstSearch);
        RecordCheck.RequireNames(header.Space.Variables.Select(variable => variable.Name).Concat(header.Goals.Select(goal => goal.Name)));
        return header;
    }

    private static IJournalRecord? ParseRecord(ReadOnlyMemory<byte> line, JournalHeader header)
    {
        if (EvaluationParser.ReadRecord(line.Span, header.Space.Width) is { } record)
        {
            RecordCheck.Against(header, record);
            return record;
        }

        using var document = Json.ParseLine(line);
        if (document.RootElement.TryGetProperty(JournalHeader.ExcludedField, out var numbers))
        {
            header.Excluded = [.. numbers.EnumerateArray().Select(number => number.GetInt64())];
            return null;
        }

        return JournalPlan.Read(document.RootElement) ?? (IJournalRecord)header.Follow(JournalSearch.Read(document.RootElement));
    }

    /// <summary>Null for a torn last line. Any other line that cannot be read is an error.</summary>
    private T? Parse<T>(ReadOnlyMemory<byte> line, Func<ReadOnlyMemory<byte>, T?> parse)
        where T : class
    {
        // After a power cut, a file can end in zeros where its last bytes did not reach the disk.
        var text = _lines.HasLineEnd ? line : line.TrimEnd((byte)0);
        try
        {
            var parsed = parse(text);
            End = new(_lines.Position - (line.Length - text.Length), LacksLineEnd: !_lines.HasLineEnd);
            return parsed;
        }
        catch (Exception error) when (ValueUnpacker.IsMalformed(error))
        {
            if (_lines.IsAtEnd && LineDamage.IsTorn(text.Span))
            {
                return null;
            }

            throw LineDamage.HoldsSeveralRecords(text.Span)
                ? JournalFault.LineEndsLost(_path, _lines.Number)
                : JournalFault.Damaged(_path, _lines.Number, error);
        }
    }
}
