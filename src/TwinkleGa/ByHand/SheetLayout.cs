using TwinkleGa.Arguments;

namespace TwinkleGa.ByHand;

/// <summary>Finds the mistakes in a sheet's header that would otherwise pass for rows without results or without changes.</summary>
internal static class SheetLayout
{
    private const int MostListed = 20;

    public static void Check(IReadOnlyList<SheetRow> rows, SheetColumns columns, Action<string> warn)
    {
        string[] names = [.. rows.SelectMany(row => row.Names).Distinct(SheetRow.Comparer)];
        if (rows.Count > 0 && !rows.Any(row => columns.GoalsIn(row).Any(row.Has)))
        {
            var advice = names.Length == 1 ? " If that is several columns, give Import-Csv its -Delimiter or -UseCulture." : "";
            throw Fault.Of(FaultKind.InvalidData, "MissingColumn",
                $"The submitted rows have no column {columns.Goals[0]} for the result. " +
                $"They have {string.Join(", ", names.Take(MostListed).Select(Values.Describe))}.{advice} Nothing was stored.");
        }

        var added = Array.FindAll(names, columns.IsMeasurement);
        foreach (var absent in columns.Variables.Prepend(SheetColumns.Number).Where(name => !rows.Any(row => row.Has(name))))
        {
            if (Array.Find(added, name => IsRenamed(name, absent) || Spelling.IsSlipFor(name, absent)) is { } alike)
            {
                warn($"The rows have no column {absent}. Their column '{alike}' is not read in its place, but kept as a measurement.");
            }
        }
    }

    /// <summary>As "Water (ml)" is a new name for Water.</summary>
    private static bool IsRenamed(string name, string original) => name.Length > original.Length
        && name.StartsWith(original, StringComparison.OrdinalIgnoreCase)
        && !char.IsLetter(name[original.Length]);
}
