namespace TwinkleGa.Data;

/// <summary>The most that a fit takes. Each size is checked before any row is read.</summary>
internal static class DataLimits
{
    public const int Rows = 10_000_000;
    public const int Numbers = 100_000_000;
    public const long FileBytes = 4_000_000_000;
    public const int RowCharacters = 10_000_000;
    public const long UnpackedBytes = 1_000_000_000;
    public const long SheetCells = 1_000_000_000;

    /// <summary>Weights are squares, which must not overflow.</summary>
    public const double LeastDeviation = 1e-100;

    public static void Check(string table, long count, long limit, string unit)
    {
        if (count > limit)
        {
            throw Fault.Of(FaultKind.LimitsExceeded, "DataTooLarge",
                $"{table} has more than {limit:N0} {unit}, which is the limit for a fit. Fit a sample of it, or its averages.");
        }
    }
}
