using System.Globalization;
using System.Management.Automation.Host;
using TwinkleGa.Core.Runs;
using TwinkleGa.Rows;

namespace TwinkleGa.Views;

/// <summary>The text of a run's rows: one line for a generation, and the whole answer under the last.</summary>
/// <remarks>module/TwinkleGa.Format.ps1xml calls the public methods by name.</remarks>
internal static class RunView
{
    private const int HeadingWidth = 14;
    private const int MostElementsInALine = 30;

    private static readonly string[] LeadingNames = ["Generation", "Evaluations", "BestValue", "Feasible", "StopReason"];
    private static readonly string[] StatisticNames =
        ["Rmse", "RSquared", "StandardError", "FrontSize", "Hypervolume", "BaselineValue", "Changes", "StoppedEarly"];

    public static string Title(PSObject row)
    {
        var computer = Layout.Cell(row, "PSShowComputerName") is true ? $", on {Text(row, "PSComputerName")}" : "";
        return $"{Text(row, "Problem")}, {Text(row, "Variant")}, seed {Text(row, "Seed")}{computer}";
    }

    /// <summary>PowerShell cuts it at the edge of the screen.</summary>
    public static string Line(PSObject row)
    {
        var columns = Details(row).OrderBy(column => StatisticNames.Contains(column.Name));
        var words = columns.SelectMany(column => Layout.Pair(column.Name, ValueText.Words(column.Value, most: MostElementsInALine)));
        return $"{LeadingColumns(row)} {string.Join(' ', words)}";
    }

    public static string Answer(PSObject row, PSHost host)
    {
        // Lines that fit a narrow screen also fit where the text goes elsewhere, as with Out-String -Width 80.
        var room = Math.Min(Layout.ScreenWidth(host), Layout.NarrowScreen) - HeadingWidth;
        var digits = DigitsOfVariables(row);
        List<string> lines = [LeadingColumns(row).TrimEnd(), ""];
        foreach (var (heading, columns) in Sections(row))
        {
            var pairs = columns.SelectMany(column =>
            {
                var words = ValueText.Words(column.Value, digits.GetValueOrDefault(column.Name, ValueText.UsualDigits));
                return Layout.Wrap(Layout.Pair(column.Name, words), room);
            });
            lines.AddRange(pairs.Select((line, index) => (index == 0 ? heading : "").PadRight(HeadingWidth) + line));
        }

        return string.Join('\n', lines);
    }

    private static string Text(PSObject row, string column) => ValueText.Of(Layout.Cell(row, column));

    private static string LeadingColumns(PSObject row) => string.Format(
        CultureInfo.CurrentCulture,
        "{0,10} {1,11} {2,15:G9} {3,-8} {4,-14}",
        Array.ConvertAll(LeadingNames, name => Layout.Cell(row, name)));

    private static List<Goal>? Goals(PSObject row) => Layout.Cell(row, "Goals") is string text ? GoalText.Parse(text) : null;

    private static IEnumerable<PSPropertyInfo> Details(PSObject row) => Layout.ColumnsAfter(row, "StopReason")
        .Where(column => column.Name != "Population" && (column.Name != "Goals" || Goals(row) is null));

    private static (string Heading, IEnumerable<PSPropertyInfo> Columns)[] Sections(PSObject row)
    {
        var details = Details(row).ToList();
        var statistics = details.TakeWhile(column => StatisticNames.Contains(column.Name)).ToList();
        var criteria = Layout.Columns(row).TakeWhile(column => column.Name != "StopReason")
            .Where(column => column.Name is "Aic" or "Bic");
        var goals = details.Skip(statistics.Count).Take(Goals(row)?.Count ?? 0).ToList();
        var rest = details.Skip(statistics.Count + goals.Count).ToList();
        var firstMeasurement = AnswerMark.FirstMeasurement(row);
        var variables = rest.TakeWhile(column => column.Name != firstMeasurement).ToList();
        return
        [
            ("Goals:", goals),
            ("Variables:", variables.Where(column => column.Value is not null || Layout.Cell(row, "BestValue") is null)),
            ("Measurements:", rest.Skip(variables.Count)),
            ("Statistics:", statistics.Concat(criteria).Where(column => column.Value is not null).Concat(Troubles(row))),
        ];
    }

    /// <summary>Columns that are worth a line only when something went wrong.</summary>
    private static IEnumerable<PSPropertyInfo> Troubles(PSObject row) => Layout.Columns(row).Where(column => column.Name switch
    {
        "Failures" => column.Value is long and > 0,
        "Violation" => Layout.Cell(row, "Feasible") is false,
        _ => false,
    });

    /// <summary>A range such as 1000 to 1000.01 spends digits before the first that varies. Only a live row knows its ranges.</summary>
    private static Dictionary<string, int> DigitsOfVariables(PSObject row)
    {
        var digits = new Dictionary<string, int>();
        foreach (var variable in RowOrigin.Of<GenerationReport>(row)?.Request.Problem.Space.Variables ?? [])
        {
            if (variable is { LowerBound: double lower, UpperBound: double upper } && upper > lower)
            {
                var fixedDigits = (int)Math.Log10(Math.Max(Math.Abs(lower), Math.Abs(upper)) / (upper - lower));
                digits[variable.Name] = Math.Clamp(ValueText.UsualDigits + fixedDigits, ValueText.UsualDigits, ValueText.MostDigits);
            }
        }

        return digits;
    }
}
