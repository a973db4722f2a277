namespace TwinkleGa.Journals;

/// <summary>Splits a stream at LF, CR LF or CR into lines of bytes, and knows where each ends, which StreamReader does not.</summary>
internal sealed class LineReader(Stream stream, string path)
{
    /// <summary>Some 25 times the line of a point with the most variables allowed, and still little memory.</summary>
    public const int MaxLineMebibytes = 64;

    /// <summary>Without the line end.</summary>
    public const int MaxLineBytes = MaxLineMebibytes << 20;

    // What a writer adds from now on is for the next reader.
    private long _unread = stream.Length;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;

    /// <summary>The offset just after the latest line and its line end.</summary>
    public long Position { get; private set; }

    public long Number { get; private set; }

    public bool HasLineEnd { get; private set; }

    public bool IsAtEnd => _start == _end && _unread == 0;

    private Span<byte> Buffered => _buffer.AsSpan(_start.._end);

    /// <summary>The first bytes of what is left, without reading a line that may be any length.</summary>
    public ReadOnlySpan<byte> Peek()
    {
        if (Buffered.IsEmpty)
        {
            Fill();
        }

        return Buffered;
    }

    /// <summary>The next line without its line end. It lasts until the next call.</summary>
    public ReadOnlyMemory<byte> Next()
    {
        var length = BufferedLineLength();

        // Two more bytes tell CR LF from CR.
        while (length + 2 > Buffered.Length && _unread > 0)
        {
            Fill();
            length = BufferedLineLength();
        }

        var line = _buffer.AsMemory(_start, length);
        var rest = Buffered[length..];
        var lineEndLength = rest.StartsWith("\r\n"u8) ? 2 : Math.Min(rest.Length, 1);
        HasLineEnd = lineEndLength > 0;
        _start += length + lineEndLength;
        Position += length + lineEndLength;
        Number++;
        return line;
    }

    private int BufferedLineLength()
    {
        var lineEnd = Buffered.IndexOfAny((byte)'\n', (byte)'\r');
        var length = lineEnd < 0 ? Buffered.Length : lineEnd;
        return length <= MaxLineBytes ? length : throw JournalFault.LineTooLong(path, Number + 1);
    }

    private void Fill()
    {
        var kept = Buffered;
        if (kept.Length == _buffer.Length)
        {
            _buffer = new byte[Math.Min(2 * _buffer.Length, MaxLineBytes + 2)];
        }

        kept.CopyTo(_buffer);
        var read = stream.Read(_buffer, kept.Length, (int)Math.Min(_buffer.Length - kept.Length, _unread));
        _start = 0;
        _end = kept.Length + read;
        _unread = read == 0 ? 0 : _unread - read;
    }
}
