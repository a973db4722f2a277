namespace TwinkleGa.Core.Search.Continuous;

/// <summary>What Auto knows of a fit beyond its cost: the size of its data, and which parameters enter linearly.</summary>
internal sealed class FitContext
{
    private readonly List<double[]> _buffers = [];

    public FitContext(FitData data, int width)
    {
        Data = data;
        IsLinear = new bool[width];
        var squares = 0.0;
        for (var row = 0; row < Rows; row++)
        {
            squares = data.AddSquaredResidual(squares, row, prediction: 0, residuals: null);
        }

        ResponseNorm = Math.Sqrt(squares);
        TotalSquares = squares / (1 - data.RSquared(squares) ?? 1);
    }

    public FitData Data { get; }

    public int Rows => Data.Response.Length;

    /// <summary>The length of the residuals of a model that predicts 0.</summary>
    public double ResponseNorm { get; }

    /// <summary>The cost of the best constant, which is what there is to explain. For a constant response, the cost of 0.</summary>
    public double TotalSquares { get; }

    /// <summary>For each gene: whether it is one of a set in whose values the residuals were found to be linear.</summary>
    public bool[] IsLinear { get; }

    /// <summary>Room for residuals. A table can be long, so all callers get the same arrays, and must take turns.</summary>
    public double[][] Buffers(int count)
    {
        while (_buffers.Count < count)
        {
            _buffers.Add(new double[Rows]);
        }

        return [.. _buffers.Take(count)];
    }
}
