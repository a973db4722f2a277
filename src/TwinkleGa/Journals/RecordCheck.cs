using System.Text.Json;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>Checks that a record belongs to the problem of its journal's header.</summary>
internal static class RecordCheck
{
    /// <exception cref="JsonException">It does not.</exception>
    public static void Against(JournalHeader header, IJournalRecord record)
    {
        if (record is OpenTrial trial)
        {
            CheckPoint(header.Space, trial.Point, isUserPoint: false);
        }
        else if (record is EvaluationRecord evaluation)
        {
            CheckPoint(header.Space, evaluation.Point, evaluation.IsUserPoint);
            CheckResult(header, evaluation.Result);
        }
    }

    /// <summary>Each name becomes a column of a row.</summary>
    public static void RequireNames(IEnumerable<string?> names)
    {
        if (names.Any(string.IsNullOrEmpty))
        {
            throw new JsonException("A variable, goal or measurement has no name.");
        }
    }

    private static void CheckPoint(SearchSpace space, double[] point, bool isUserPoint)
    {
        if (space.Allows(point))
        {
            return;
        }

        for (var index = 0; index < space.Variables.Count; index++)
        {
            var variable = space.Variables[index];
            var coordinates = space.Slice(point, index);
            if (!variable.Allows(coordinates) && !space.IsBlank(point, index) && !(isUserPoint && CanShow(variable, coordinates)))
            {
                var what = variable.Items is null ? "value" : "choice";
                throw new JsonException($"The point gives '{variable.Name}' a {what} that the problem does not have.");
            }
        }
    }

    /// <summary>Whether a row can show numbers outside the variable's range as they are.</summary>
    public static bool CanShow(Variable variable, ReadOnlySpan<double> coordinates)
    {
        var largestWhole = variable.ElementType == typeof(int) ? int.MaxValue : (double)long.MaxValue;
        return variable.Items is null && Array.TrueForAll(coordinates.ToArray(), number =>
            variable.Integer ? double.IsInteger(number) && Math.Abs(number) <= largestWhole : double.IsFinite(number));
    }

    private static void CheckResult(JournalHeader header, Result result)
    {
        var goalCount = header.Goals.Count;
        if (!result.Failed && result.Values.Length != goalCount)
        {
            throw new JsonException($"The number of its values is {result.Values.Length}, and that of the goals is {goalCount}.");
        }

        RequireNames(result.Measurements?.Select(field => field.Key) ?? []);
        foreach (var comparison in result.Comparisons)
        {
            if ((uint)comparison.Constraint >= header.Constraints.Length)
            {
                throw new JsonException("It names a constraint that the problem does not have.");
            }
        }
    }
}
