using System.Management.Automation.Host;
using TwinkleGa.Arguments;

namespace TwinkleGa.Views;

/// <summary>Lays out a row's columns as name=value pairs.</summary>
/// <remarks>Under most cultures PowerShell would wrap in the middle of a number, so lines are broken here.</remarks>
internal static class Layout
{
    public const int NarrowScreen = 80;

    private const int LeastRoom = 16;

    private static readonly string[] RemotingColumns = ["PSComputerName", "PSShowComputerName", "RunspaceId", "PSSourceJobInstanceId"];

    /// <summary>A row's own columns, without those that a job or a session has added.</summary>
    public static IEnumerable<PSPropertyInfo> Columns(PSObject row) =>
        row.Properties.Where(column => !RemotingColumns.Contains(column.Name));

    public static IEnumerable<PSPropertyInfo> ColumnsAfter(PSObject row, string name) =>
        Columns(row).SkipWhile(column => column.Name != name).Skip(1);

    /// <summary>Null where the row has no such column.</summary>
    public static object? Cell(PSObject row, string name) => Values.Unwrap(row.Properties[name]?.Value);

    public static List<string> Pair(string name, List<string> words) => [$"{name}={words[0]}", .. words.Skip(1)];

    /// <summary>The pairs as the last column of a table, whose other columns take <paramref name="used"/> characters.</summary>
    public static string WrappedPairs(IEnumerable<PSPropertyInfo> columns, PSHost host, int used)
    {
        var words = columns.SelectMany(column => Pair(column.Name, ValueText.Words(column.Value)));
        return string.Join('\n', Wrap(words, ScreenWidth(host) - used));
    }

    public static int ScreenWidth(PSHost host)
    {
        try
        {
            return host.UI?.RawUI?.BufferSize.Width is > 0 and var width ? width : NarrowScreen;
        }
        catch (HostException)
        {
            return NarrowScreen;
        }
    }

    /// <summary>Each line but the first is indented, so that it is not taken for a new row.</summary>
    public static List<string> Wrap(IEnumerable<string> words, int width)
    {
        // The screen's last column stays empty, since some consoles would add a line after it.
        var room = Math.Max(width - 1, LeastRoom);
        List<string> lines = [];
        foreach (var word in words)
        {
            if (lines.Count == 0)
            {
                lines.Add(word);
            }
            else if (lines[^1].Length + 1 + word.Length <= room)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add("  " + word);
            }
        }

        return lines;
    }
}
