using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>A construct that the compiler cannot give PowerShell's exact meaning.</summary>
/// <param name="reason">Completes "The compiler stopped at ...".</param>
internal sealed class NotCompiledException(string reason, Ast? node = null) : Exception(reason)
{
    private const int LongestQuote = 60;
    private Ast? _node = node;

    /// <summary>An exception filter that catches nothing: it notes the innermost node that was being translated.</summary>
    public bool PassesThrough(Ast enclosing)
    {
        _node ??= enclosing;
        return false;
    }

    public string Explain(CapturedScript script)
    {
        var extent = (_node ?? script.Ast).Extent;
        var quote = extent.Text.Split('\n')[0].Trim();
        quote = quote.Length > LongestQuote ? quote[..LongestQuote] + "..." : quote;
        return FormattableString.Invariant(
            $"{script.Role} runs in PowerShell. The compiler stopped at {Message}, on line {extent.StartLineNumber}: {quote}");
    }
}
