using System.Text.RegularExpressions;

namespace TwinkleGa.Data;

/// <summary>Lines as the CSV library needs them: one kind of line ending, and no spaces between a delimiter and a quote.</summary>
internal sealed class TidyLines(IEnumerable<string> lines, char delimiter) : TextReader
{
    private readonly IEnumerator<string> _lines = lines.GetEnumerator();
    private readonly Regex _padding = PaddingAround(delimiter);
    private ReadOnlyMemory<char> _rest;

    public override int Read(char[] buffer, int index, int count)
    {
        var free = buffer.AsMemory(index, count);
        while (!free.IsEmpty && (!_rest.IsEmpty || Advance()))
        {
            var length = Math.Min(_rest.Length, free.Length);
            _rest[..length].CopyTo(free);
            _rest = _rest[length..];
            free = free[length..];
        }

        return count - free.Length;
    }

    protected override void Dispose(bool disposing)
    {
        _lines.Dispose();
        base.Dispose(disposing);
    }

    private static Regex PaddingAround(char delimiter)
    {
        var escaped = $@"\x{(int)delimiter:X2}";
        return new(delimiter == ' ' ? "^ +| +$|(?<= ) +" : $@"(?<=^|{escaped}) +(?="")|(?<="") +(?=$|{escaped})");
    }

    private bool Advance()
    {
        if (!_lines.MoveNext())
        {
            return false;
        }

        var line = _lines.Current;
        var isPadded = delimiter == ' ' || line.Contains(" \"", StringComparison.Ordinal) || line.Contains("\" ", StringComparison.Ordinal);
        _rest = ((isPadded ? _padding.Replace(line, "") : line) + "\n").AsMemory();
        return true;
    }
}
