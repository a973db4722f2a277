using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Rows;

/// <summary>Reads the columns of a row that is live, or has been through CSV, JSON or CLIXML under any culture.</summary>
/// <param name="position">Counts from 1, for messages.</param>
internal readonly struct RowReader(PSObject row, long position)
{
    private static readonly string[] Goals = ["Minimize", "Maximize"];
    private static readonly string[] Flags = [bool.FalseString, bool.TrueString];
    private static readonly string[] StopReasons = ["", .. Enum.GetNames<StopReason>()];

    private readonly PSMemberInfoCollection<PSPropertyInfo> _columns = row.Properties;

    public PSObject Row => row;

    public long Position => position;

    /// <summary>Only the last row of a run has a reason to stop.</summary>
    public bool EndsRun => OneOf("StopReason", StopReasons) != "";

    public bool Maximize => OneOf("Goal", Goals) == "Maximize";

    /// <summary>Null for a row of a problem with one goal.</summary>
    public List<Goal>? SeveralGoals => Has("Goals") ? GoalText.Parse(Text("Goals")) : null;

    public bool Has(string column) => _columns[column] is not null;

    public bool IsBlank => IsBlankRow(row);

    /// <summary>A spreadsheet saves rows that were once used, or only formatted, as rows of empty cells.</summary>
    public static bool IsBlankRow(PSObject row) =>
        row.Properties.Any() && row.Properties.All(column => string.IsNullOrWhiteSpace(Values.Text(column.Value)));

    /// <summary>Without the spaces around it, which nobody sees in a spreadsheet.</summary>
    public string Text(string column) => Values.Text(Cell(column)).Trim();

    public bool Flag(string column) => OneOf(column, Flags) == bool.TrueString;

    public double Number(string column) => OptionalNumber(column) ?? throw Unreadable(column, "a number");

    /// <summary>Null for an empty cell.</summary>
    public double? OptionalNumber(string column) => ToNumber(column, Cell(column));

    public double? NumberIfPresent(string column) => ToNumber(column, Values.Unwrap(_columns[column]?.Value));

    public long Whole(string column)
    {
        var number = Number(column);
        return double.IsInteger(number) ? (long)number : throw Unreadable(column, "a whole number");
    }

    /// <summary>The run that this row ends.</summary>
    public RunOutcome Outcome()
    {
        var hasSeveralGoals = SeveralGoals is not null;
        return new(Text("Problem"), hasSeveralGoals || Maximize, Text("Variant"), Whole("Seed"), Whole("Evaluations"),
            FiniteNumber(hasSeveralGoals ? "Hypervolume" : "BestValue"), Flag("Feasible"), Number("Violation"),
            OneOf("StopReason", StopReasons) == nameof(StopReason.Target));
    }

    private double FiniteNumber(string column)
    {
        var number = Number(column);
        return double.IsFinite(number) ? number : throw Unreadable(column, "a finite number");
    }

    private object? Cell(string column) => _columns[column] is { } property
        ? Values.Unwrap(property.Value)
        : throw Fault.Of(FaultKind.InvalidData, "MissingColumn",
            $"Row {position} of -InputObject has no column '{column}'; it is {Values.Describe(row)}. " +
            $"Keep every column of the rows, and give Import-Csv the file's own -Delimiter. " +
            $"To merge a study, take the rows of Measure-GaVariant -PerRun.");

    private double? ToNumber(string column, object? cell) => cell switch
    {
        null => null,
        string text when string.IsNullOrWhiteSpace(text) => null,
        double number => number,
        _ => Values.AsExportedNumber(cell) ?? throw Unreadable(column, "a number"),
    };

    private string OneOf(string column, string[] allowed)
    {
        var text = Text(column);
        foreach (var word in allowed)
        {
            // A spreadsheet saves True as TRUE.
            if (word.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return word;
            }
        }

        throw Unreadable(column, $"one of {string.Join(", ", allowed.Select(Values.Describe))}");
    }

    private FaultException Unreadable(string column, string allowed) => Fault.Of(FaultKind.InvalidData, "InvalidCell",
        $"Row {position} of -InputObject has {column} = {Values.Describe(Cell(column))}; it must be {allowed}.");
}
