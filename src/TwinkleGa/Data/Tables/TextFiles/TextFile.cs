using System.Text;
using System.Text.Unicode;

namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>The lines of a file in whatever encoding, with whatever line endings.</summary>
internal sealed class TextFile
{
    private const int BlockSize = DataFile.BlockSize;

    // Windows' code pages, the commonest first; then those of Excel's "CSV (MS-DOS)" and "CSV (Macintosh)".
    private static readonly int[] CodePages =
        [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950, 850, 437, 852, 866, 10000];

    private readonly Stream _stream;
    private readonly Encoding? _encoding;

    public TextFile(DataFile file, Encoding? encoding)
    {
        Name = file.Name;
        _stream = file.Stream;
        _encoding = FileSignature.Examine(Name, file.Start) ?? encoding;
        HasUnknownCodePage = _encoding is null && !IsUtf8(file.Start);
    }

    public string Name { get; }

    public bool HasUnknownCodePage { get; }

    /// <summary>The code pages that the file may be in, the likeliest first.</summary>
    public IEnumerable<Encoding> PossibleCodePages => CodePages
        .Take(HasUnknownCodePage ? CodePages.Length : 1)
        .Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!);

    /// <summary>Whole lines, each of which ends in a line feed. Reads from the start, so only one enumeration may be under way.</summary>
    /// <param name="codePage">For any line that is not UTF-8, where the encoding is not known.</param>
    public IEnumerable<string> Blocks(Encoding codePage)
    {
        using var reader = Rewind();
        var buffer = new char[BlockSize];
        while (reader.Read(buffer) is > 0 and var length)
        {
            // The rest of the last line comes without its ending; if the buffer held half of a CRLF, that rest is empty.
            var start = buffer.AsSpan(0, length);
            var isWhole = start[^1] == '\n' || (start[^1] == '\r' && reader.Peek() != '\n');
            var block = isWhole ? start.ToString() : string.Concat(start, reader.ReadLine(), "\n");
            block = block.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
            yield return _encoding is not null || Ascii.IsValid(block) ? block : Decode(block, codePage);
        }
    }

    /// <summary>As <see cref="Blocks"/>, a line at a time and without the endings.</summary>
    public IEnumerable<ReadOnlyMemory<char>> Lines(Encoding codePage)
    {
        foreach (var block in Blocks(codePage))
        {
            for (var start = 0; start < block.Length;)
            {
                var end = block.IndexOf('\n', start);
                yield return block.AsMemory(start..end);
                start = end + 1;
            }
        }
    }

    /// <summary>Counts without making a string of any line, and stops soon after <paramref name="most"/>.</summary>
    public int CountLines(int most, CancellationToken cancellation)
    {
        using var reader = Rewind();
        var block = new char[BlockSize];
        var lines = 0;
        var unbroken = 0;
        var last = '\n';
        while (lines <= most && reader.Read(block) is > 0 and var length)
        {
            cancellation.ThrowIfCancellationRequested();
            var text = block.AsSpan(0, length);
            var bareReturns = text.Contains('\r') ? text.Count('\r') - text.Count("\r\n") : 0;
            lines += text.Count('\n') + bareReturns - (last == '\r' && text[0] == '\n' ? 1 : 0);
            unbroken += text.IndexOfAny('\n', '\r') is >= 0 and var first ? first : length;
            DataLimits.Check(Name, unbroken, DataLimits.RowCharacters, "characters in one line");
            unbroken = text.LastIndexOfAny('\n', '\r') is >= 0 and var end ? length - end - 1 : unbroken;
            last = text[^1];
        }

        return last is '\n' or '\r' ? lines : lines + 1;
    }

    private static string Decode(string block, Encoding codePage)
    {
        var bytes = Encoding.Latin1.GetBytes(block);
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var lines = block.Split('\n').Select(Encoding.Latin1.GetBytes);
        return string.Join('\n', lines.Select(line => (Utf8.IsValid(line) ? Encoding.UTF8 : codePage).GetString(line)));
    }

    // The block may end inside a character, so it is judged up to its last ASCII byte.
    private static bool IsUtf8(ReadOnlySpan<byte> block) => Utf8.IsValid(block[..(block.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]);

    // Latin-1 keeps every byte, so that each line can be decoded in its own way.
    private StreamReader Rewind()
    {
        _stream.Position = 0;
        return new StreamReader(_stream, _encoding ?? Encoding.Latin1, detectEncodingFromByteOrderMarks: false, BlockSize, leaveOpen: true);
    }
}
