using TwinkleGa.Arguments;
using TwinkleGa.Packing;

namespace TwinkleGa.ByHand;

/// <summary>Tells whether a submitted result repeats a stored one. The goals and the constraints' fields count; notes do not.</summary>
internal sealed class RepeatCheck(SheetColumns columns)
{
    public bool IsExact(Result submitted, Result stored) => AreAlike(submitted, stored, (first, second) => first == second);

    /// <summary>Whether a column that both have, such as a day or a batch, tells them apart.</summary>
    public static bool DifferInNotes(Result submitted, Result stored) => (submitted.Measurements ?? []).Any(note =>
        (stored.Measurements ?? []).Any(other => SheetRow.Comparer.Equals(note.Key, other.Key)
            && !SheetRow.Comparer.Equals(Values.Text(note.Value), Values.Text(other.Value))));

    /// <summary>The row may have been through a spreadsheet since it was stored, which rounds its numbers.</summary>
    public void Require(SheetRow row, ScoredPoint submitted, EvaluationRecord stored)
    {
        var isSamePoint = submitted.Point.Zip(stored.Point).All(pair => IsShownAs(pair.First, pair.Second));
        if (!isSamePoint || !AreAlike(submitted.Result, stored.Result, SheetPoints.IsSameNumber))
        {
            throw row.Refuse("ResultConflict",
                $"gives trial {stored.Number} the result {Describe(submitted.Result, submitted.Point)}, but it already has " +
                $"{Describe(stored.Result, stored.Point)}. To add a second measurement, leave {SheetColumns.Number} empty. " +
                $"To correct a stored one, first delete its line from the journal");
        }
    }

    private static bool IsShownAs(double shown, double exact) =>
        double.IsInteger(exact) ? shown == exact : SheetPoints.IsRounded(shown, exact);

    private bool AreAlike(Result submitted, Result stored, Func<double, double, bool> isSameNumber)
    {
        if (submitted.Failed || stored.Failed)
        {
            return submitted.Failed == stored.Failed;
        }

        return Outcome(submitted).Zip(Outcome(stored)).All(pair =>
            Values.CoerceToNumber(pair.First) is { } first && Values.CoerceToNumber(pair.Second) is { } second
                ? isSameNumber(first, second)
                : SheetRow.Comparer.Equals(Values.Text(pair.First), Values.Text(pair.Second)));
    }

    /// <summary>The goals' values, then the constraints' fields.</summary>
    private IEnumerable<object?> Outcome(Result result) =>
        result.Values.Cast<object?>().Concat(columns.ConstraintFields.Select(name =>
            result.Measurements?.FirstOrDefault(field => SheetRow.Comparer.Equals(field.Key, name)).Value));

    private string Describe(Result result, double[] point)
    {
        var names = columns.Goals.Concat(columns.ConstraintFields);
        var fields = names.Zip(Outcome(result), (name, value) => $"{name} = {Values.Describe(value)}");
        return $"{(result.Failed ? SheetResults.FailureWord : string.Join(", ", fields))} (at {columns.Space.Describe(point)})";
    }
}
