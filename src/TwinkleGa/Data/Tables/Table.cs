namespace TwinkleGa.Data.Tables;

/// <summary>Named columns, whose rows are read once, in order.</summary>
internal abstract class Table(string name) : IDisposable
{
    /// <summary>How messages name it: the file's name in quotes, or "-Data".</summary>
    public string Name => name;

    /// <summary>The names, tidied. Some may be blank or repeated.</summary>
    public string[] Header { get; protected init; } = [];

    /// <summary>The line that holds the header; 0 for objects.</summary>
    public int HeaderLine { get; protected init; }

    /// <summary>No more rows than this follow. Those that another program has added since they were counted are left out.</summary>
    public int MostRows { get; protected init; }

    /// <summary>What separates the cells of a text file.</summary>
    public virtual char? Delimiter => null;

    /// <summary>What to try where the header lacks a name; empty, or a sentence after a space.</summary>
    public abstract string HeaderAdvice { get; }

    /// <summary>Doubts about which cells stand under which names. The list is complete once the rows are read.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Where the present row stands: "line 7".</summary>
    public string Position => Invariant.Text($"{(Delimiter is null ? "row" : "line")} {Line}");

    /// <summary>The text in every column of the first rows.</summary>
    public abstract IEnumerable<string?[]> Sample { get; }

    /// <summary>Those of the present row.</summary>
    public IEnumerable<object?> Cells => Enumerable.Range(0, Header.Length).Select(column => this[column]);

    /// <summary>Of the present row, from 1.</summary>
    protected int Line { get; private set; }

    /// <summary>What is disposed with the table.</summary>
    protected virtual IDisposable? Owned => null;

    /// <summary>A cell of the present row: its trimmed text or other value, or null where it is empty.</summary>
    public object? this[int column] => Value(column) ?? (Text(column) is { IsEmpty: false } text ? text.ToString() : null);

    /// <summary>A cell's trimmed text. It is empty where the cell is, or holds a <see cref="Value"/>.</summary>
    public abstract ReadOnlySpan<char> Text(int column);

    /// <summary>A cell that is not text, such as a number or a date; null for any other.</summary>
    public virtual object? Value(int column) => null;

    /// <summary>Moves to the next row; false at the end.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Read()
    {
        do
        {
            Line = ReadLine() ?? int.MaxValue;
        }
        while (Line <= HeaderLine);

        return Line <= HeaderLine + MostRows;
    }

    /// <summary>Refuses the present row if its cells may not stand under their names.</summary>
    /// <param name="lastUsed">The last column that has to be in its place.</param>
    public virtual void RequireAligned(int lastUsed)
    {
    }

    public void Dispose() => Owned?.Dispose();

    /// <summary>Moves on, also through the header and what is above it, and gives the new <see cref="Line"/>; null at the end.</summary>
    protected abstract int? ReadLine();
}
