using System.Collections;
using TwinkleGa.Arguments;

namespace TwinkleGa.Rows;

/// <summary>A measurement that is a table or a list. To a script it is that value itself; Export-Csv writes its contents.</summary>
internal sealed class TableValue(object value) : PSObject(value)
{
    /// <summary>This also ends a table that holds itself.</summary>
    private const int MostLevels = 4;

    /// <summary>What a row holds for a measurement.</summary>
    public static object? Of(object? measured) => measured switch
    {
        VectorValue => measured,
        ICollection => new TableValue(measured),

        // Import-Clixml cannot read a wrapper around a [pscustomobject], so a copy gets the text instead.
        PSObject record when Values.Fields(record).Any(field => field.Value is ICollection) => WithText(record),
        _ => measured,
    };

    public override string ToString() => Text(BaseObject, MostLevels);

    public static string RecordText(PSObject record) => Text(record, MostLevels);

    private static PSObject WithText(PSObject record)
    {
        var copy = record.Copy();
        copy.Methods.Add(new PSCodeMethod(nameof(ToString), typeof(TableValue).GetMethod(nameof(RecordText))));
        return copy;
    }

    private static string Text(object? value, int levels) => value switch
    {
        ICollection or PSObject when levels == 0 => "...",
        IDictionary or PSObject =>
            $"@{{{string.Join("; ", Values.FieldsInOrder(value).Select(field => $"{field.Key}={Text(field.Value, levels - 1)}"))}}}",
        ICollection => $"({string.Join(", ", Values.AsList(value)!.Select(element => Text(element, levels - 1)))})",
        _ => Values.Text(value),
    };
}
