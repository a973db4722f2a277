namespace TwinkleGa.Core.Numerics;

/// <summary>
/// The triangle R of a tall matrix A = QR, by Householder reflections. R'R is A'A, without the digits that forming A'A would lose.
/// Rows are taken in a block at a time, so a million of them need no copy. MathNet's QR would copy them, and form Q.
/// </summary>
internal sealed class QrFactorization(int maxColumns)
{
    /// <summary>Small enough that a block stays in the processor's cache.</summary>
    private const int BlockRows = 256;

    private readonly double[][] _block = [.. Enumerable.Range(0, maxColumns).Select(_ => new double[BlockRows])];
    private readonly double[][] _r = [.. Enumerable.Range(0, maxColumns).Select(_ => new double[maxColumns])];
    private int _order;

    /// <summary>An entry of R. The last on the diagonal is, but for its sign, what the other columns leave of the last one.</summary>
    public double this[int row, int column] => _r[row][column];

    public void Factor(ReadOnlySpan<double[]> columns)
    {
        _order = columns.Length;
        Array.ForEach(_r, Array.Clear);
        for (var start = 0; start < columns[0].Length; start += BlockRows)
        {
            var rows = Math.Min(BlockRows, columns[0].Length - start);
            for (var column = 0; column < _order; column++)
            {
                columns[column].AsSpan(start, rows).CopyTo(_block[column]);
            }

            ReflectBlock(rows);
        }
    }

    /// <summary>Appends a diagonal matrix below A, which adds its squares to the diagonal of A'A.</summary>
    public void AppendDiagonal(ReadOnlySpan<double> diagonal)
    {
        for (var start = 0; start < diagonal.Length; start += BlockRows)
        {
            var rows = Math.Min(BlockRows, diagonal.Length - start);
            Array.ForEach(_block, column => Array.Clear(column, 0, rows));
            for (var row = 0; row < rows; row++)
            {
                _block[start + row][row] = diagonal[start + row];
            }

            ReflectBlock(rows);
        }
    }

    /// <summary>The length of one of A's columns.</summary>
    public double ColumnNorm(int column)
    {
        var squares = 0.0;
        for (var row = 0; row <= column; row++)
        {
            squares += _r[row][column] * _r[row][column];
        }

        return Math.Sqrt(squares);
    }

    /// <summary>Overwrites b with the x for which A'A x = b.</summary>
    public void SolveNormal(Span<double> vector)
    {
        for (var row = 0; row < _order; row++)
        {
            vector[row] = _r[row][row] == 0 ? 0 : vector[row] / _r[row][row];
            Algebra.AddScaled(vector[(row + 1).._order], -vector[row], _r[row].AsSpan(row + 1));
        }

        BackSubstitute(vector[.._order]);
    }

    /// <summary>The weights with which the other columns come nearest to the last one.</summary>
    public void SolveLeastSquares(Span<double> weights)
    {
        for (var row = 0; row < _order - 1; row++)
        {
            weights[row] = _r[row][_order - 1];
        }

        BackSubstitute(weights[..(_order - 1)]);
    }

    /// <summary>A column of zeros gets the weight 0.</summary>
    private void BackSubstitute(Span<double> vector)
    {
        for (var row = vector.Length - 1; row >= 0; row--)
        {
            var remainder = vector[row] - Algebra.Dot(vector[(row + 1)..], _r[row].AsSpan(row + 1));
            vector[row] = _r[row][row] == 0 ? 0 : remainder / _r[row][row];
        }
    }

    /// <summary>Each reflection moves what is in one column of the block onto R's diagonal (Golub and Van Loan, section 5.2).</summary>
    [MethodImpl(Jit.Hot)]
    private void ReflectBlock(int rows)
    {
        for (var pivot = 0; pivot < _order; pivot++)
        {
            var tail = _block[pivot].AsSpan(0, rows);
            var r = _r[pivot];
            var squares = Algebra.Dot(tail, tail);
            if (squares < Algebra.SmallestSquare)
            {
                continue;
            }

            var diagonal = -Math.CopySign(Math.Sqrt(r[pivot] * r[pivot] + squares), r[pivot]);
            var head = r[pivot] - diagonal;
            for (var column = pivot + 1; column < _order; column++)
            {
                var other = _block[column].AsSpan(0, rows);
                var factor = (head * r[column] + Algebra.Dot(tail, other)) / (head * diagonal);
                r[column] += factor * head;
                Algebra.AddScaled(other, factor, tail);
            }

            r[pivot] = diagonal;
        }
    }
}
