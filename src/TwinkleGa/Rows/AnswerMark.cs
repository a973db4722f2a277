namespace TwinkleGa.Rows;

/// <summary>Tells the view that a row is a run's last, and at which column its measurements begin.</summary>
/// <remarks>The marks are further type names, which a job and Export-Clixml carry along, and which add no column.</remarks>
internal static class AnswerMark
{
    private const string TypeName = "TwinkleGa.Answer";
    private const string MeasurementPrefix = "TwinkleGa.Answer#";

    public static void Add(PSObject row, Result? result)
    {
        row.TypeNames.Insert(1, TypeName);
        if (result?.Measurements is [var first, ..])
        {
            row.TypeNames.Insert(1, MeasurementPrefix + first.Key);
        }
    }

    /// <summary>Null where nothing was measured.</summary>
    public static string? FirstMeasurement(PSObject row) =>
        row.TypeNames.Select(name => name.Split(MeasurementPrefix, 2)).FirstOrDefault(parts => parts.Length == 2)?[1];
}
