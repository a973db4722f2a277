namespace TwinkleGa.Arguments;

/// <summary>Range checks for parameters. Unlike ValidateRange they refuse NaN, and carry our own error id.</summary>
internal static class Require
{
    public static void AtLeast(string parameter, long? value, long least) => That(parameter, value, value >= least, $"at least {least}");

    public static void Between(string parameter, long? value, long least, long most) =>
        That(parameter, value, value >= least && value <= most, FormattableString.Invariant($"from {least} to {most}"));

    public static void Finite(string parameter, double? value) => That(parameter, value, true, "a finite number");

    public static void Positive(string parameter, double? value) => That(parameter, value, value > 0, "a finite number above 0");

    public static void NotNegative(string parameter, double? value) => That(parameter, value, value >= 0, "a finite number, 0 or more");

    public static void That(string parameter, double? value, bool isAllowed, string allowed)
    {
        if (value is { } given && !(isAllowed && double.IsFinite(given)))
        {
            throw Fault.Argument("ValueOutOfRange", $"-{parameter} is {given}; it must be {allowed}.");
        }
    }
}
