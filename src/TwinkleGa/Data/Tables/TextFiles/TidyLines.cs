using System.Text.RegularExpressions;

namespace TwinkleGa.Data.Tables.TextFiles;

/// <summary>Text as the CSV library needs it: no spaces between a delimiter and a quote.</summary>
/// <param name="blocks">Whole lines, each of which ends in a line feed. The text starts with the current block.</param>
internal sealed class TidyLines(IEnumerator<string> blocks, char delimiter) : TextReader
{
    private Regex? _padding;
    private ReadOnlyMemory<char> _rest;
    private bool _hasStarted;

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

    private bool Advance()
    {
        if (_hasStarted && !blocks.MoveNext())
        {
            return false;
        }

        _hasStarted = true;
        var block = blocks.Current;
        if (block.Contains(" \"", StringComparison.Ordinal) || block.Contains("\" ", StringComparison.Ordinal))
        {
            var escaped = $@"\x{(int)delimiter:X2}";
            _padding ??= new($@"(?<=^|{escaped}) +(?="")|(?<="") +(?=$|{escaped})", RegexOptions.Multiline);
            block = _padding.Replace(block, "");
        }

        _rest = block.AsMemory();
        return true;
    }
}
