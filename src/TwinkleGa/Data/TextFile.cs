using System.Text;
using System.Text.Unicode;

namespace TwinkleGa.Data;

/// <summary>The lines of a file in whatever encoding, with whatever line endings.</summary>
internal sealed class TextFile : IDisposable
{
    private const int BlockSize = 1 << 16;

    // Windows' code pages, the commonest first; then those of Excel's "CSV (MS-DOS)" and "CSV (Macintosh)".
    private static readonly int[] CodePages =
        [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950, 850, 437, 852, 866, 10000];

    private readonly FileStream _stream;
    private readonly Encoding? _encoding;

    public TextFile(string path, Encoding? encoding)
    {
        Name = $"'{Path.GetFileName(path)}'";

        // A spreadsheet or a logger may have the file open for writing.
        _stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, BlockSize);
        try
        {
            if (!_stream.CanSeek)
            {
                throw new IOException("It is a pipe or a device, not a file.");
            }

            DataLimits.Check(Name, _stream.Length, DataLimits.FileBytes, "bytes");
            var start = new byte[BlockSize];
            Array.Resize(ref start, _stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
            _encoding = FileSignature.Examine(Name, start) ?? encoding;
            HasUnknownCodePage = _encoding is null && !IsUtf8(start);
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public string Name { get; }

    public bool HasUnknownCodePage { get; }

    /// <summary>The code pages that the file may be in, the likeliest first.</summary>
    public IEnumerable<Encoding> PossibleCodePages => CodePages
        .Take(HasUnknownCodePage ? CodePages.Length : 1)
        .Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!);

    /// <summary>Reads from the start, so only one enumeration may be under way.</summary>
    /// <param name="codePage">For any line that is not UTF-8, where the encoding is not known.</param>
    public IEnumerable<string> Lines(Encoding codePage)
    {
        using var reader = Rewind();
        while (reader.ReadLine() is { } line)
        {
            if (_encoding is null && !Ascii.IsValid(line))
            {
                var bytes = Encoding.Latin1.GetBytes(line);
                line = (Utf8.IsValid(bytes) ? Encoding.UTF8 : codePage).GetString(bytes);
            }

            yield return line;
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
            var ends = text.Count('\n') + text.Count('\r') - text.Count("\r\n") - (last == '\r' && text[0] == '\n' ? 1 : 0);
            lines += ends;
            unbroken = ends > 0 ? 0 : unbroken + length;
            last = text[^1];
            DataLimits.Check(Name, unbroken, DataLimits.RowCharacters, "characters in one line");
        }

        return last is '\n' or '\r' ? lines : lines + 1;
    }

    public void Dispose() => _stream.Dispose();

    // The block may end inside a character, so it is judged up to its last ASCII byte.
    private static bool IsUtf8(ReadOnlySpan<byte> block) => Utf8.IsValid(block[..(block.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]);

    // Latin-1 keeps every byte, so that each line can be decoded in its own way.
    private StreamReader Rewind()
    {
        _stream.Position = 0;
        return new StreamReader(_stream, _encoding ?? Encoding.Latin1, detectEncodingFromByteOrderMarks: false, BlockSize, leaveOpen: true);
    }
}
