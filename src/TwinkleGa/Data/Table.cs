namespace TwinkleGa.Data;

/// <summary>Named columns, whose rows are read once, in order.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>How messages name it: the file's name in quotes, or "-Data".</summary>
    public abstract string Name { get; }

    /// <summary>The names, tidied. Some may be blank or repeated.</summary>
    public abstract string[] Header { get; }

    /// <summary>No more rows than this follow.</summary>
    public abstract int MostRows { get; }

    /// <summary>What separates the cells of a file; null for objects.</summary>
    public virtual char? Delimiter => null;

    /// <summary>What to try where the header lacks a name; empty, or a sentence after a space.</summary>
    public abstract string HeaderAdvice { get; }

    /// <summary>Where the present row stands: "line 7".</summary>
    public abstract string Position { get; }

    /// <summary>The text in every column of the first rows.</summary>
    public abstract IEnumerable<string> Sample { get; }

    /// <summary>A cell of the present row, its text trimmed; null where it is empty.</summary>
    public abstract object? this[int column] { get; }

    /// <summary>Moves to the next row; false at the end.</summary>
    /// <param name="lastUsed">The last column that has to be in its place.</param>
    public abstract bool Read(int lastUsed);

    public virtual void Dispose()
    {
    }
}
