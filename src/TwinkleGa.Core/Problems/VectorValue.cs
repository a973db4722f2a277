using System.Collections.ObjectModel;
using System.Globalization;

namespace TwinkleGa;

/// <summary>A read-only list of numbers whose text keeps every digit, so that it survives Export-Csv.</summary>
public sealed class VectorValue<T> : ReadOnlyCollection<T>
    where T : struct, IFormattable
{
    internal VectorValue(T[] elements)
        : base(elements)
    {
    }

    public int Length => Count;

    public override string ToString() => string.Join(' ', this.Select(element => element.ToString(null, CultureInfo.InvariantCulture)));
}
