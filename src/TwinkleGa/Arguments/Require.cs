using TwinkleGa.Core.Drivers;

namespace TwinkleGa.Arguments;

/// <summary>Range checks for parameters. Unlike ValidateRange they refuse NaN, and carry our own error id.</summary>
internal static class Require
{
    public static void AtLeast(string parameter, long? value, long least)
    {
        if (value < least)
        {
            throw OutOfRange(parameter, value.Value, $"at least {least}");
        }
    }

    public static void Between(string parameter, long? value, long least, long most)
    {
        if (value < least || value > most)
        {
            throw OutOfRange(parameter, value.Value, FormattableString.Invariant($"from {least} to {most}"));
        }
    }

    public static void Finite(string parameter, double? value) => That(parameter, value, true, "a finite number");

    public static void Positive(string parameter, double? value) => That(parameter, value, value > 0, "a finite number above 0");

    public static void NotNegative(string parameter, double? value) => That(parameter, value, value >= 0, "a finite number, 0 or more");

    public static void ConfidenceLevel(double level) =>
        That(nameof(ConfidenceLevel), level, level is > 0 and < 1, "above 0 and below 1, such as 0.95");

    public static void Timeout(double? seconds) =>
        That("EvaluationTimeoutSeconds", seconds, seconds is > 0 and <= Supervisor.LongestTimerSeconds, "above 0 and at most 4000000");

    public static void That(string parameter, double? value, bool isAllowed, string allowed)
    {
        if (value is { } given && !(isAllowed && double.IsFinite(given)))
        {
            throw OutOfRange(parameter, given, allowed);
        }
    }

    private static FaultException OutOfRange(string parameter, double given, string allowed) =>
        Fault.Argument("ValueOutOfRange", $"-{parameter} is {given}; it must be {allowed}.");
}
