using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>Which cells of a grid a move changes, and so which totals it keeps.</summary>
internal enum GridPattern
{
    Row,
    Column,

    /// <summary>The four corners of a rectangle.</summary>
    Rectangle,

    /// <summary>Two rows, over a few columns side by side: two people trade a run of days.</summary>
    Run,
}

/// <summary>
/// Moves on pairs of cells in one line of a grid. Constraints on a grid are mostly totals of its rows and columns, and a change to
/// two cells at random breaks four of them.
/// </summary>
internal abstract class GridMoves(ElementGroup group, int firstFeature, GridPattern pattern) : ValueMoves(group, firstFeature)
{
    private readonly Grid _grid = group.Grid!;

    [MethodImpl(Jit.Hot)]
    public override bool TryDraw(RandomSource random, double[] state, Move move)
    {
        var (row, column) = Math.DivRem(Group.Places[Group.DrawUnusual(random)] - _grid.Start, _grid.Width);
        var otherRow = pattern == GridPattern.Row ? row : random.NextOtherIndex(_grid.Height, row);
        var otherColumn = pattern is GridPattern.Column or GridPattern.Run ? column : random.NextOtherIndex(_grid.Width, column);
        var isUp = random.NextIndex(2) == 0;
        if (pattern is GridPattern.Row or GridPattern.Column)
        {
            return Try(_grid[row, column], _grid[otherRow, otherColumn], isUp);
        }

        if (pattern == GridPattern.Rectangle)
        {
            return Try(_grid[row, column], _grid[otherRow, column], isUp)
                && Try(_grid[row, otherColumn], _grid[otherRow, otherColumn], !isUp);
        }

        for (var next = column; next < Math.Min(column + Move.MostPlaces / 2, _grid.Width); next++)
        {
            _ = Try(_grid[row, next], _grid[otherRow, next], isUp);
        }

        return move.PlaceCount > 2;

        bool Try(int first, int second, bool up) => first >= 0 && second >= 0 && TryChange(state, move, first, second, up);
    }

    /// <param name="isUp">Whether the first cell rises, where the move has a direction.</param>
    protected abstract bool TryChange(double[] state, Move move, int first, int second, bool isUp);
}

/// <summary>The cells of each pair trade their values.</summary>
internal sealed class GridSwap(ElementGroup group, int firstFeature, GridPattern pattern) : GridMoves(group, firstFeature, pattern)
{
    [MethodImpl(Jit.Hot)]
    protected override bool TryChange(double[] state, Move move, int first, int second, bool isUp)
    {
        var (one, other) = (ValueOf(state, first), ValueOf(state, second));
        if (one == other || (!Group.IsUniform && (Group.Axes[first].Snap(other) != other || Group.Axes[second].Snap(one) != one)))
        {
            return false;
        }

        Assign(state, move, first, other);
        Assign(state, move, second, one);
        return true;
    }
}

/// <summary>In each pair one cell goes up a level and the other down: on a rectangle, the stepping stone of transport plans.</summary>
internal sealed class GridStep(ElementGroup group, int firstFeature, GridPattern pattern) : GridMoves(group, firstFeature, pattern)
{
    [MethodImpl(Jit.Hot)]
    protected override bool TryChange(double[] state, Move move, int first, int second, bool isUp) =>
        TryStep(state, move, first, isUp) && TryStep(state, move, second, !isUp);
}
