using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Populations;

/// <summary>Individuals as rows of one flat buffer of genes.</summary>
internal sealed class Population(SearchSpace space, int size)
{
    private readonly int _width = space.Width;
    private readonly double[] _values = new double[size];
    private readonly RowState[] _states = new RowState[size];

    private enum RowState : byte
    {
        Unscored,
        Infeasible,
        Feasible,
    }

    public int Size => _values.Length;

    public double[] Genes { get; } = SpareBuffer.Take(size * space.Width);

    public static Population Of<T>(SearchSpace space, IList<T> members, Func<T, (double[] Genes, double Value, bool Feasible)> describe)
    {
        var population = new Population(space, members.Count);
        for (var row = 0; row < members.Count; row++)
        {
            var (genes, value, feasible) = describe(members[row]);
            genes.CopyTo(population.Row(row));
            population.Record(row, value, feasible);
        }

        return population;
    }

    [MethodImpl(Jit.Inlined)]
    public Span<double> Row(int row) => Genes.AsSpan(row * _width, _width);

    public bool IsScored(int row) => _states[row] != RowState.Unscored;

    public bool IsFeasible(int row) => _states[row] == RowState.Feasible;

    /// <summary>In the user's own sign; NaN for a failed evaluation.</summary>
    public double Value(int row) => _values[row];

    public void MarkChanged(int row) => _states[row] = RowState.Unscored;

    [MethodImpl(Jit.Inlined)]
    public void Record(int row, double value, bool feasible)
    {
        _values[row] = value;
        _states[row] = feasible ? RowState.Feasible : RowState.Infeasible;
    }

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
