namespace TwinkleGa.Arguments;

internal static class Seeds
{
    /// <summary>Every whole number up to here survives a trip through a double, as in JSON or a spreadsheet.</summary>
    public const long Largest = 999_999_999_999_999;

    /// <summary>Short enough to type again.</summary>
    public static long Draw() => Random.Shared.Next(1, 1_000_000_000);
}
