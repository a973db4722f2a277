using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search;

/// <summary>Individuals as rows of one flat buffer of genes.</summary>
internal sealed class Population(SearchSpace space, int size)
{
    private readonly int _width = space.Width;
    private readonly double[] _values = new double[size];
    private readonly Standing[] _standings = new Standing[size];

    private enum Standing : byte
    {
        Unscored,
        Infeasible,
        Feasible,
    }

    public int Size => _values.Length;

    public double[] Genes { get; } = SpareBuffer.Take(size * space.Width);

    [MethodImpl(Jit.Inlined)]
    public Span<double> Row(int row) => Genes.AsSpan(row * _width, _width);

    public bool IsScored(int row) => _standings[row] != Standing.Unscored;

    public bool IsFeasible(int row) => _standings[row] == Standing.Feasible;

    /// <summary>In the user's own sign; NaN for a failed evaluation.</summary>
    public double Value(int row) => _values[row];

    public void MarkChanged(int row) => _standings[row] = Standing.Unscored;

    [MethodImpl(Jit.Inlined)]
    public void Record(int row, double value, bool feasible) =>
        (_values[row], _standings[row]) = (value, feasible ? Standing.Feasible : Standing.Infeasible);

    /// <summary>Draws every row uniformly, then puts the guesses in the first rows.</summary>
    public void Scatter(RandomSource random, IReadOnlyList<double[]> guesses)
    {
        for (var row = 0; row < Size; row++)
        {
            random.FillUniform(Row(row));
            space.Draw(Row(row));
            MarkChanged(row);
        }

        for (var row = 0; row < guesses.Count; row++)
        {
            guesses[row].CopyTo(Row(row));
        }
    }
}
