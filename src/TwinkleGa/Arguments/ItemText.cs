using System.Collections;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Arguments;

/// <summary>Finds the text that stands for each of the user's items: its Name, or else its own text.</summary>
internal static class ItemText
{
    public static ItemList List(IEnumerable<object?> values)
    {
        object?[] items = [.. values.Select(Values.Unwrap)];
        return new ItemList(items, items.Select(Of)) { ToColumn = ToColumn };
    }

    public static KeyList Keys(string name, string parameter, IEnumerable<object?> values) =>
        new(name, parameter, [.. values.Select(Values.Unwrap)], Of);

    /// <summary>Null for an item without a text.</summary>
    public static string? Of(object? item) => Name(Values.Unwrap(item)) ?? OwnText(Values.Unwrap(item));

    public static string? Name(object? item)
    {
        var name = item switch
        {
            null or string or ValueType and IConvertible => null,
            IDictionary => Values.Fields(item).FirstOrDefault(field => field.Key.Equals("Name", StringComparison.OrdinalIgnoreCase)).Value,
            _ => PSObject.AsPSObject(item).Properties["Name"] is { IsGettable: true } property ? Values.Unwrap(property.Value) : null,
        };
        return OwnText(name) is { Length: > 0 } text ? text : null;
    }

    /// <summary>Null where the text would be, or would hold, only the name of a type.</summary>
    private static string? OwnText(object? item) => item switch
    {
        null => null,
        string text => text,
        IEnumerable => null,
        PSObject when Values.Fields(item).Any(field => field.Value is IEnumerable and not string) => null,
        _ => Values.Text(item) is var text && text != item.GetType().ToString() ? text : null,
    };

    /// <summary>
    /// Only an item that would be exported as its type's name is wrapped. Import-Clixml cannot read a wrapper around a
    /// [pscustomobject], and a copy would no longer equal the user's item, so that is exported with all its fields.
    /// </summary>
    private static object? ToColumn(object? item, string label) =>
        item is not (null or PSObject) && OwnText(item) is null ? new LabelledItem(item, label) : item;

    /// <summary>To a script this is the item itself, which is left untouched. Export-Csv writes the label.</summary>
    private sealed class LabelledItem(object item, string label) : PSObject(item)
    {
        public override string ToString() => label;
    }
}
