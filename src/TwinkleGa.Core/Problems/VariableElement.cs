using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems;

/// <summary>A number or a choice that can change by itself: a single variable, or an element of a vector.</summary>
/// <param name="Index">Its place in its variable.</param>
/// <param name="Coordinate">Its place in a point.</param>
internal sealed record VariableElement(Variable Variable, int Index, int Coordinate)
{
    public string Name => Variable.Name + Variable.Domain.Subscript(Index);

    public Gene Gene => Variable.Genes[Index];

    /// <summary>Null for a choice.</summary>
    public NumberRange? Range => Variable.Domain.Ranges.ElementAtOrDefault(Index);
}
