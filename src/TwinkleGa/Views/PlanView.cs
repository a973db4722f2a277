using TwinkleGa.Arguments;
using TwinkleGa.Rows;

namespace TwinkleGa.Views;

/// <summary>Shows a plan's rows as a table. A view's columns are fixed, and without one PowerShell lists more than four fields.</summary>
internal sealed class PlanView(PlanTable table)
{
    /// <summary>Negative for a column that is aligned to the left.</summary>
    private readonly Lazy<Dictionary<string, int>> _widths = new(() => table.Columns.ToDictionary(column => column.Name, column =>
        column.Cells.Select(cell => ValueText.Of(cell).Length).Append(column.Name.Length).Max()
        * (Array.TrueForAll(column.Cells, cell => Values.AsExportedNumber(cell) is not null) ? 1 : -1)));

    public static string Header(PSObject row) =>
        $"{Line(row, column => ValueText.Of(column.Name))}\n{Line(row, column => new string('-', column.Name.Length))}";

    public static string Cells(PSObject row) => Line(row, column => ValueText.Of(column.Value));

    private static string Line(PSObject row, Func<PSPropertyInfo, string> text)
    {
        var widths = RowOrigin.Of<PlanView>(row)?._widths.Value ?? [];
        return string.Join(' ', row.Properties.Select(column => widths.GetValueOrDefault(column.Name, -column.Name.Length) switch
        {
            < 0 and var width => text(column).PadRight(-width),
            var width => text(column).PadLeft(width),
        })).TrimEnd();
    }
}
