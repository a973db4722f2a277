namespace TwinkleGa.Core.Search.Bayesian.Solvers;

/// <summary>A Cholesky factor L that gains and loses rows at its end, which MathNet's cannot.</summary>
internal sealed class GrowingCholesky
{
    /// <summary>A pivot is at least this share of its diagonal element, so rounding never makes the matrix indefinite.</summary>
    private const double SmallestPivotShare = 1e-15;

    private double[][] _rows = [];
    private double[] _reciprocals = [];

    /// <summary>The number of rows. Lowering it drops the last ones.</summary>
    public int Order { get; set; }

    public double LogDeterminant => -2 * _reciprocals.Take(Order).Sum(Math.Log);

    /// <param name="row">The matrix's next row, up to and including the diagonal.</param>
    [MethodImpl(Jit.Hot)]
    public void Append(ReadOnlySpan<double> row)
    {
        Reserve(Order + 1);
        row[..(Order + 1)].CopyTo(_rows[Order]);
        SolveLower(_rows[Order]);
        SetPivot(Order++);
    }

    /// <summary>Starts over with a whole matrix. It goes by columns, whose elements the processor can work on side by side.</summary>
    [MethodImpl(Jit.Hot)]
    public void Factor(double[][] matrix)
    {
        Order = matrix.Length;
        Reserve(Order);
        for (var column = 0; column < Order; column++)
        {
            _rows[column][column] = matrix[column][column];
            SetPivot(column);
            var pivotRow = _rows[column].AsSpan(0, column);
            for (var row = column + 1; row < Order; row++)
            {
                _rows[row][column] = (matrix[row][column] - FourLanes.Dot(pivotRow, _rows[row])) * _reciprocals[column];
            }
        }
    }

    /// <summary>Overwrites b with the x of L x = b.</summary>
    [MethodImpl(Jit.Hot)]
    public void SolveLower(Span<double> vector)
    {
        for (var row = 0; row < Order; row++)
        {
            vector[row] = (vector[row] - FourLanes.Dot(vector[..row], _rows[row])) * _reciprocals[row];
        }
    }

    /// <summary>Overwrites b with the x of L L' x = b.</summary>
    [MethodImpl(Jit.Hot)]
    public void Solve(Span<double> vector)
    {
        SolveLower(vector);
        for (var row = Order - 1; row >= 0; row--)
        {
            var element = vector[row] * _reciprocals[row];
            var factors = _rows[row];
            vector[row] = element;
            for (var column = 0; column < row; column++)
            {
                vector[column] -= element * factors[column];
            }
        }
    }

    /// <summary>Writes the inverse of L L', up to the diagonal.</summary>
    [MethodImpl(Jit.Hot)]
    public void Invert(double[][] inverse)
    {
        // Row i first holds column i of the inverse of L, from the diagonal on.
        for (var row = 0; row < Order; row++)
        {
            inverse[row][row] = _reciprocals[row];
            for (var column = 0; column < row; column++)
            {
                var product = FourLanes.Dot(_rows[row].AsSpan(column, row - column), inverse[column].AsSpan(column));
                inverse[column][row] = -product * _reciprocals[row];
            }
        }

        for (var row = 0; row < Order; row++)
        {
            for (var column = row; column < Order; column++)
            {
                inverse[column][row] = FourLanes.Dot(inverse[row].AsSpan(column, Order - column), inverse[column].AsSpan(column));
            }
        }
    }

    [MethodImpl(Jit.Inlined)]
    private void SetPivot(int index)
    {
        var row = _rows[index];
        var square = Math.Max(row[index] - FourLanes.Dot(row.AsSpan(0, index), row), SmallestPivotShare * row[index]);
        _reciprocals[index] = 1 / Math.Sqrt(square);
    }

    private void Reserve(int order)
    {
        if (_rows.Length < order)
        {
            _rows = [.. _rows, .. Enumerable.Range(_rows.Length, order - _rows.Length).Select(index => new double[index + 1])];
            Array.Resize(ref _reciprocals, order);
        }
    }
}
