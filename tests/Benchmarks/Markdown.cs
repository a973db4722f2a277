namespace TwinkleGa.Benchmarks;

internal static class Markdown
{
    /// <summary>The first column is aligned left and the figures right, so that it reads in a terminal too.</summary>
    public static void Table(string title, string[] header, IEnumerable<string[]> rows)
    {
        var body = rows.ToList();
        var widths = header.Select((name, column) => body.Select(row => row[column].Length).Append(name.Length).Append(3).Max()).ToArray();
        string[] rule = [.. widths.Select((width, column) => column == 0 ? new string('-', width) : ":".PadLeft(width, '-'))];
        Console.WriteLine($"\n### {title}\n");
        foreach (var row in body.Prepend(rule).Prepend(header))
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    public static void Target(string target, string measured, bool isMet) =>
        Console.WriteLine($"\n- {(isMet ? "Met" : "MISSED")}: {target} ({measured}).");
}
