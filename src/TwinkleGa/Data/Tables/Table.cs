namespace TwinkleGa.Data.Tables;

/// <summary>Named columns, whose rows are read once, in order.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>How messages name it: the file's name in quotes, or "-Data".</summary>
    public abstract string Name { get; }

    /// <summary>The names, tidied. Some may be blank or repeated.</summary>
    public abstract string[] Header { get; }

    /// <summary>The line that holds the header; 0 for objects.</summary>
    public virtual int HeaderLine => 0;

    /// <summary>No more rows than this follow.</summary>
    public abstract int MostRows { get; }

    /// <summary>What separates the cells of a text file.</summary>
    public virtual char? Delimiter => null;

    /// <summary>What to try where the header lacks a name; empty, or a sentence after a space.</summary>
    public abstract string HeaderAdvice { get; }

    /// <summary>Doubts about which cells stand under which names. The list is complete once the rows are read.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Where the present row stands: "line 7".</summary>
    public abstract string Position { get; }

    /// <summary>The text in every column of the first rows.</summary>
    public abstract IEnumerable<string?[]> Sample { get; }

    /// <summary>What is disposed with the table.</summary>
    protected virtual IDisposable? Owned => null;

    /// <summary>A cell of the present row: its trimmed text or other value, or null where it is empty.</summary>
    public object? this[int column] => Value(column) ?? (Text(column) is { IsEmpty: false } text ? text.ToString() : null);

    /// <summary>A cell's trimmed text. It is empty where the cell is, or holds a <see cref="Value"/>.</summary>
    public abstract ReadOnlySpan<char> Text(int column);

    /// <summary>A cell that is not text, such as a number or a date; null for any other.</summary>
    public virtual object? Value(int column) => null;

    /// <summary>Moves to the next row; false at the end.</summary>
    public abstract bool Read();

    /// <summary>Refuses the present row if its cells may not stand under their names.</summary>
    /// <param name="lastUsed">The last column that has to be in its place.</param>
    public virtual void RequireAligned(int lastUsed)
    {
    }

    public void Dispose() => Owned?.Dispose();
}
