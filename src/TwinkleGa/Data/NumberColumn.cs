using TwinkleGa.Arguments;

namespace TwinkleGa.Data;

/// <summary>
/// The numbers of one used column. Until a cell shows its decimal mark, it keeps both readings of cells such as 1,234.
/// </summary>
/// <param name="mark">The decimal mark of -Culture, if that was given.</param>
internal sealed class NumberColumn(Table table, int index, char? mark)
{
    private double[] _numbers = new double[table.MostRows];
    private double[]? _withComma;
    private string _markSource = "-Culture";

    public string Name => table.Header[index];

    /// <summary>The decimal mark, once it is known.</summary>
    public char? Mark { get; private set; } = mark;

    /// <summary>The first cell that reads two ways, for as long as the mark is not known.</summary>
    public (string Text, string Place)? Doubt { get; private set; }

    private string Place => $"{table.Name}, {table.Position}, column '{Name}'";

    /// <summary>Stores the cell of the table's present row as number <paramref name="row"/>; false where it has no value.</summary>
    public bool Read(int row)
    {
        var cell = table[index];
        double? number = cell switch
        {
            null => double.NaN,
            string text => Parse(text, row) ?? (CellText.MeansMissing(text) ? double.NaN : null),
            _ => Values.CoerceToNumber(cell),
        };
        if (number is not { } value || double.IsInfinity(value))
        {
            throw Refuse(cell, row);
        }

        _numbers[row] = value;
        if (cell is not string)
        {
            _withComma?[row] = value;
        }

        return !double.IsNaN(value);
    }

    public void Settle(char decimalMark)
    {
        if (decimalMark == NumberText.Comma && _withComma is not null)
        {
            _numbers = _withComma;
        }

        Mark = decimalMark;
        Doubt = null;
        _withComma = null;
    }

    public double[] Take(int rows) => rows == _numbers.Length ? _numbers : _numbers[..rows];

    private double? Parse(string text, int row)
    {
        if (Mark is { } known)
        {
            return NumberText.Parse(text, known);
        }

        var withPoint = NumberText.Parse(text, NumberText.Point);
        var hasMark = text.AsSpan().ContainsAny(NumberText.Point, NumberText.Comma);
        var withComma = hasMark ? NumberText.Parse(text, NumberText.Comma) : withPoint;
        if (withPoint is null != withComma is null)
        {
            _markSource = $"'{text}' in {table.Position}";
            Settle(withPoint is null ? NumberText.Comma : NumberText.Point);
            return withPoint ?? withComma;
        }

        if (withPoint != withComma && Doubt is null)
        {
            Doubt = (text, Place);
            _withComma = [.. _numbers];
        }

        _withComma?[row] = withComma ?? double.NaN;
        return withPoint;
    }

    private FaultException Refuse(object? cell, int row)
    {
        if (cell is string text && NumberText.MarkOf(text) is { } own)
        {
            return Fault.Of(FaultKind.InvalidData, "MixedDecimalMarks",
                $"{Place}: '{text}' is a number only if the decimal mark is a {NumberText.NameOf(own)}, " +
                $"but {_markSource} makes it a {NumberText.NameOf(NumberText.Other(own))}. Correct one of the two.");
        }

        var advice = cell switch
        {
            DateTime or DateTimeOffset => "Turn dates into numbers first, such as days since the start.",
            Array => "Give one object for each row, not one array for each column.",
            string label when CellText.MeansSummary(label) => "If this row sums up the others, remove it.",
            string when row == 0 => "If this row holds units, remove it. A cell without a value is empty or N/A.",
            _ => "Correct it, or make it empty or N/A to skip the row.",
        };
        return Fault.Of(FaultKind.InvalidData, "NotANumber", $"{Place}: {Values.Describe(cell)} is not a finite number. {advice}");
    }
}
