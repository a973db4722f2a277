using System.Collections.ObjectModel;
using System.Globalization;

namespace TwinkleGa;

/// <summary>A read-only list of numbers or items, whose text keeps every digit and name, so that it survives Export-Csv.</summary>
public sealed class VectorValue : ReadOnlyCollection<object>
{
    private readonly string? _text;

    /// <param name="elements">An array of objects is kept, not copied, so nothing else may write to it.</param>
    internal VectorValue(Array elements, string? text = null)
        : base(elements as object[] ?? Box(elements))
    {
        _text = text;
    }

    public int Length => Count;

    public override string ToString() =>
        _text ?? string.Join(' ', this.Select(number => Convert.ToString(number, CultureInfo.InvariantCulture)));

    private static object[] Box(Array elements)
    {
        var boxed = new object[elements.Length];
        elements.CopyTo(boxed, 0);
        return boxed;
    }
}
