using System.Collections.ObjectModel;
using System.Globalization;

namespace TwinkleGa;

/// <summary>A read-only list of numbers whose text keeps every digit, so that it survives Export-Csv.</summary>
public sealed class VectorValue : ReadOnlyCollection<object>
{
    internal VectorValue(Array numbers)
        : base([.. numbers])
    {
    }

    public int Length => Count;

    public override string ToString() => string.Join(' ', this.Select(number => Convert.ToString(number, CultureInfo.InvariantCulture)));
}
