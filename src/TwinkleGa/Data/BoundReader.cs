using TwinkleGa.Arguments;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Data;

/// <summary>Reads a variable's bounds, which often come from a table as text. PowerShell would read 1,5 as 15, and nothing as 0.</summary>
internal sealed class BoundReader(string name, ElementKeys? keys, Action<string> warn)
{
    /// <summary>One number or one for each element, and an infinity where there is no bound. Null stands for no bound at all.</summary>
    public (double[] Lower, double[] Upper) Read(object? lower, object? upper)
    {
        var lowerCells = Cells("-LowerBound", lower);
        var upperCells = Cells("-UpperBound", upper);
        return (Bounds("-LowerBound", lowerCells, upperCells, double.NegativeInfinity),
            Bounds("-UpperBound", upperCells, lowerCells, double.PositiveInfinity));
    }

    /// <summary>A default with its texts read in the same way. What is no number is left for the variable to refuse.</summary>
    public object? ReadDefault(object? given)
    {
        var value = Values.Unwrap(given);
        var list = keys?.Spread(name, value, new PointReader("-Default")) ?? Values.AsList(value);
        var cells = list ?? [value];
        if (!Array.TrueForAll(cells, cell => Values.AsNumber(cell) is not null || NumberText.IsNumber(cell as string)))
        {
            return value;
        }

        var numbers = ToNumbers($"-Default of '{name}'", cells, [], warn);
        return keys?.Columns is { } columns
            ? keys.Rows.Texts.Zip(numbers.Chunk(columns.Count)).ToDictionary()
            : list is null ? numbers[0] : numbers;
    }

    /// <summary>Null for an empty cell. As in a fit's column, one cell such as 0,5 decides how the others are meant.</summary>
    /// <param name="beside">Cells of the same table, which decide where these leave a doubt.</param>
    public static double?[] ToNumbers(string subject, object?[] cells, object?[] beside, Action<string> warn)
    {
        var mark = Marks(cells) switch
        {
            [] => Marks(beside) is [var shown] ? shown : Presume(subject, cells, warn),
            [var only] => only,
            _ => throw Fault.Of(FaultKind.InvalidData, "MixedDecimalMarks",
                $"{subject} has numbers with a decimal point and numbers with a decimal comma. Write them all in one way."),
        };
        return Array.ConvertAll(cells, cell => IsEmpty(cell) ? (double?)null : ToNumber(cell, mark) ?? throw Refuse(subject, cell));
    }

    private static bool IsEmpty(object? cell) =>
        cell is null or DBNull || (cell is string text && (CellText.Trim(text) is not { } rest || CellText.MeansMissing(rest)));

    private static IEnumerable<string> Texts(object?[] cells) => cells.OfType<string>().Select(text => CellText.Trim(text) ?? "");

    private static char[] Marks(object?[] cells) => [.. Texts(cells).Select(NumberText.MarkOf).OfType<char>().Distinct()];

    private static char Presume(string subject, object?[] cells, Action<string> warn)
    {
        var doubtful = Texts(cells).Where(text => NumberText.Parse(text, NumberText.Point) != NumberText.Parse(text, NumberText.Comma));
        if (doubtful.MaxBy(text => text.Contains(NumberText.Comma)) is { } text)
        {
            var doubt = $"{subject} has the text '{text}', whose mark may be a decimal mark or a thousands separator.";
            warn(text.Contains(NumberText.Comma)
                ? throw Fault.Of(FaultKind.InvalidData, "AmbiguousNumber", $"{doubt} Give it as a number, or without a separator.")
                : $"{doubt} It is taken as a decimal mark. Give it as a number to be sure.");
        }

        return NumberText.Point;
    }

    /// <summary>PowerShell has the last word, for such as 2KB, but never on a comma.</summary>
    private static double? ToNumber(object? cell, char mark)
    {
        var text = cell is string given ? CellText.Trim(given) : null;
        var number = text is null ? Values.CoerceToNumber(cell) : NumberText.Parse(text, mark) ?? TimeText.Elapsed(text)?.TotalSeconds;
        return number ?? (text?.Contains(NumberText.Comma) != true && LanguagePrimitives.TryConvertTo(cell, out double read) ? read : null);
    }

    private static FaultException Refuse(string subject, object? value)
    {
        var cure = (Values.AsList(value) ?? [value]) switch
        {
            [string text] when text.Contains("..", StringComparison.Ordinal) =>
                "Give the two bounds apart, as in New-GaVariable x 1 10 -Integer.",
            [string text] when CellText.IsMeantAsValue(text) => "Write the number alone.",
            [var first, var second] when Values.AsNumber(first) is not null && Values.AsNumber(second) is not null =>
                $"Give the two bounds without a comma, as in New-GaVariable x {Values.Text(first)} {Values.Text(second)}.",
            var items when Array.TrueForAll(items, item => Values.AsExportedNumber(item) is not null) =>
                "To pick one of these numbers, use New-GaVariable -Choice; for whole numbers, give two bounds and -Integer; " +
                "for a bound for each of several items, name them with -For.",
            _ => "To pick one of several words or objects, use -Choice, as in New-GaVariable Cache -Choice memory, disk.",
        };
        return Fault.Argument("BoundNotANumber", $"{subject} takes a number, and this is {Values.Describe(value)}. {cure}");
    }

    private object?[] Cells(string parameter, object? given)
    {
        var value = Values.Unwrap(given);
        if (keys is null || value is null or string or ValueType)
        {
            return [value];
        }

        var id = Values.AsList(value) is null ? "BoundsKeyMismatch" : "BoundsLengthMismatch";
        var cells = keys.Spread(name, value, new PointReader(parameter, id));
        if (Array.TrueForAll(cells, cell => cell is null))
        {
            warn($"{parameter} of '{name}' is $null for every item, so there is no such bound. If it is a column, check its name.");
        }

        return cells;
    }

    private double[] Bounds(string parameter, object?[] cells, object?[] beside, double none) =>
        Array.ConvertAll(ToNumbers($"{parameter} of '{name}'", cells, beside, warn), bound => !double.IsFinite(bound ?? 0)
            ? throw Fault.Argument("BoundsNotFinite", $"{parameter} of '{name}' is {bound}; give a finite number, or leave it out.")
            : bound ?? none);
}
