using TwinkleGa.Arguments;

namespace TwinkleGa.Data.Tables;

/// <summary>Finds a table's columns by name.</summary>
internal static class ColumnNames
{
    private const int MostListed = 30;
    private const int LongestShown = 80;

    /// <param name="asker">What stands before the name in a message: "-Response is".</param>
    public static int Require(Table table, string name, string asker) => IndexOf(table, name)
        ?? throw Fault.Of(FaultKind.ObjectNotFound, "ColumnNotFound", $"{asker} '{name}', but {table.Name} has no such column. " +
            $"Did you mean '{Nearest(table, name)}'? {List(table, column => $"'{column}'")}");

    public static int? IndexOf(Table table, string name)
    {
        var tidy = CellText.AsName(name);
        var matches = Enumerable.Range(0, table.Header.Length)
            .Where(index => table.Header[index].Equals(tidy, StringComparison.OrdinalIgnoreCase));
        return matches.ToArray() switch
        {
            [] => null,
            [var only] => only,
            [var first, var second, ..] => throw Fault.Of(FaultKind.InvalidData, "DuplicateColumn",
                $"Columns {first + 1} and {second + 1} of {table.Name} are named '{table.Header[first]}' and '{table.Header[second]}', " +
                $"and the fit cannot tell which is meant; letter case does not count. Rename one of them."),
        };
    }

    // A header often adds a unit to the name that people remember.
    private static string Nearest(Table table, string typed)
    {
        var longer = Array.Find(table.Header, name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
        return Shorten(longer ?? Spelling.Nearest(typed, table.Header)!);
    }

    private static string Shorten(string name) => name.Length > LongestShown ? name[..LongestShown] + "..." : name;

    public static string List(Table table, Func<string, string> show)
    {
        var names = Array.FindAll(table.Header, name => name.Length > 0);
        var shown = names.Take(MostListed).Select(Shorten).Select(show);
        var more = names.Length > MostListed ? ", and more" : "";
        return $"The columns of {table.Name} are {string.Join(", ", shown)}{more}.{table.HeaderAdvice}";
    }
}
