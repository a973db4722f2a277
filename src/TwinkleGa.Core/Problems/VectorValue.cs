using System.Collections.ObjectModel;
using System.Globalization;

namespace TwinkleGa;

/// <summary>A read-only list of numbers or items, whose text keeps every digit and name, so that it survives Export-Csv.</summary>
public sealed class VectorValue : ReadOnlyCollection<object>
{
    private readonly string? _text;

    internal VectorValue(Array elements, string? text = null)
        : base([.. elements])
    {
        _text = text;
    }

    public int Length => Count;

    public override string ToString() =>
        _text ?? string.Join(' ', this.Select(number => Convert.ToString(number, CultureInfo.InvariantCulture)));
}
