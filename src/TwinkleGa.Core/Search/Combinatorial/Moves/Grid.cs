using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>Where the elements of a group lie in their variable's rows and columns.</summary>
/// <param name="Start">The variable's place in a state.</param>
/// <param name="Elements">For each cell, its element; negative where the cell is fixed.</param>
internal sealed record Grid(int Start, int Height, int Width, int[] Elements)
{
    public int this[int row, int column] => Elements[row * Width + column];

    /// <param name="places">Those of the cells that are not fixed, in rising order.</param>
    public static Grid? Of(Domain domain, int start, int[] places) => domain.Declaration.Keys is { Rows.Count: > 1, Width: > 1 } keys
        ? new(start, keys.Rows.Count, keys.Width, [.. Enumerable.Range(start, keys.Count).Select(at => Array.BinarySearch(places, at))])
        : null;
}
