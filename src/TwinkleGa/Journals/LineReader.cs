namespace TwinkleGa.Journals;

/// <summary>Splits a stream into lines of bytes, and knows where each ends, which StreamReader does not.</summary>
internal sealed class LineReader(Stream stream)
{
    // What a writer adds from now on is for the next reader.
    private long _unread = stream.Length;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;

    /// <summary>The offset just after the latest line.</summary>
    public long Position { get; private set; }

    public long Number { get; private set; }

    public bool IsAtEnd => _start == _end && _unread == 0;

    /// <summary>The first bytes of what is left, without reading a line that may be any length.</summary>
    public ReadOnlySpan<byte> Peek()
    {
        if (_start == _end)
        {
            Fill();
        }

        return _buffer.AsSpan(_start.._end);
    }

    /// <summary>The next line with its line feed, if it has one. It lasts until the next call.</summary>
    public ReadOnlyMemory<byte> Next()
    {
        int feed;
        while ((feed = _buffer.AsSpan(_start.._end).IndexOf((byte)'\n')) < 0 && _unread > 0)
        {
            Fill();
        }

        var line = _buffer.AsMemory(_start, feed < 0 ? _end - _start : feed + 1);
        (_start, Position, Number) = (_start + line.Length, Position + line.Length, Number + 1);
        return line;
    }

    private void Fill()
    {
        var kept = _buffer.AsSpan(_start.._end);
        _buffer = kept.Length == _buffer.Length ? new byte[2 * _buffer.Length] : _buffer;
        kept.CopyTo(_buffer);
        var read = stream.Read(_buffer, kept.Length, (int)Math.Min(_buffer.Length - kept.Length, _unread));
        (_start, _end, _unread) = (0, kept.Length + read, read == 0 ? 0 : _unread - read);
    }
}
