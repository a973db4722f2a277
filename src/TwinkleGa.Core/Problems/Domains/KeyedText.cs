using System.Text.RegularExpressions;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A dictionary in one cell: "Chair=24; Desk=0", or nested, "Hull={North=30; South=0}; York={North=5; South=15}".</summary>
internal static partial class KeyedText
{
    private const string Quoted = "\"(?>[^\"]+|\"\")*\"";

    public static string Join(KeyList keys, Func<int, string> textAt) =>
        string.Join("; ", keys.Texts.Select((key, index) => $"{Enclose(key)}={Enclose(textAt(index))}"));

    /// <summary>Null for any other text.</summary>
    public static (object Key, object? Value)[]? Parse(string text)
    {
        var entries = Entry().Matches(text);
        return entries.Count > 0 && entries[^1].Index + entries[^1].Length == text.Length
            ? [.. entries.Select(entry => ((object)Open(entry.Groups["key"].Value), (object?)Open(entry.Groups["value"].Value)))]
            : null;
    }

    private static string Enclose(string text)
    {
        if (text.AsSpan().IndexOfAny("{}") >= 0)
        {
            return $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        }

        return text.AsSpan().IndexOfAny(";=\"") >= 0 || text.AsSpan().Trim().Length < text.Length ? $"{{{text}}}" : text;
    }

    private static string Open(string part) => part.Trim() switch
    {
        ['"', .. var quoted, '"'] => quoted.Replace("\"\"", "\"", StringComparison.Ordinal),
        ['{', .. var braced, '}'] => braced,
        var plain => plain,
    };

    [GeneratedRegex(
        @"\G(?>\s*)(?<key>" + Quoted + @"|\{[^{}]*\}|(?>[^;={}]*))\s*=(?>\s*)(?<value>" + Quoted + @"|\{[^{}]*\}|(?>[^;={}]*))\s*(;\s*|\z)",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Entry();
}
