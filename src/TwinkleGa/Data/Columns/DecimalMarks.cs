using TwinkleGa.Arguments;
using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

/// <summary>Settles the columns in which every mark could be a decimal mark or a thousands separator, as in 1,234.</summary>
internal static class DecimalMarks
{
    public static void Settle(Table table, NumberColumn[] columns, Action<string> warn)
    {
        var shown = columns.Select(column => column.Mark).OfType<char>().Distinct().ToArray();
        foreach (var column in columns)
        {
            if (!column.HoldsDates && column.Doubt is var (text, place))
            {
                var mark = shown is [var agreed] ? agreed : Presume(table, text, place, warn);
                column.Settle(mark == NumberText.Point ? Notation.DecimalPoint : Notation.DecimalComma);
            }
        }
    }

    private static char Presume(Table table, string text, string place, Action<string> warn)
    {
        // An unused column may hold versions or lists, so it can confirm that the mark is decimal, but never overrule that.
        var mark = text.Contains(NumberText.Point) ? NumberText.Point : NumberText.Comma;
        var isPlainCsv = mark == NumberText.Point && table.Delimiter == ',';
        var marks = table.Sample.SelectMany(cells => cells).OfType<string>().Select(NumberText.MarkOf).OfType<char>();
        if (isPlainCsv || marks.Distinct().SequenceEqual([mark]))
        {
            return mark;
        }

        var withPoint = Values.Text(NumberText.Parse(text, NumberText.Point));
        var withComma = Values.Text(NumberText.Parse(text, NumberText.Comma));
        var doubt = $"{place}: '{text}' can be read two ways, since its {NumberText.NameOf(mark)} may be a decimal mark " +
            "or a thousands separator, and the other cells do not tell which.";
        var remedy = $"Give -Culture en-US to read {withPoint}, or -Culture de-DE to read {withComma}.";

        // Semicolons are what spreadsheets write where the point separates thousands.
        if (mark == NumberText.Comma || table.Delimiter == ';')
        {
            throw Fault.Of(FaultKind.InvalidData, "AmbiguousNumber", $"{doubt} {remedy}");
        }

        warn($"{doubt} It is taken as a decimal mark. {remedy}");
        return mark;
    }
}
