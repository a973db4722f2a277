namespace TwinkleGa.Core.Problems.Domains;

/// <summary>What a variable's elements are called: the items of -For, or their pairs with those of -By, row by row.</summary>
internal sealed class ElementKeys
{
    public ElementKeys(string name, KeyList rows, KeyList? columns)
    {
        Rows = rows;
        Columns = columns;
        SizeLimits.CheckVariables((long)rows.Count * Width, $"The number of pairs of -For and -By in '{name}'");
    }

    public KeyList Rows { get; }

    public KeyList? Columns { get; }

    /// <summary>The elements in a row.</summary>
    public int Width => Columns?.Count ?? 1;

    public int Count => Rows.Count * Width;

    public string Subscript(int element) =>
        $"[{Rows.Texts[element / Width]}]{(Columns is null ? "" : $"[{Columns.Texts[element % Width]}]")}";

    /// <summary>A part of a user's value for each element. A grid takes no list, which might be meant for rows or for columns.</summary>
    public object?[] Spread(string name, object? value, IValueReader reader)
    {
        var rows = Rows.Spread(name, value, reader, takesList: Columns is null);
        return Columns is null ? rows : [.. rows.SelectMany((row, index) => Columns.Spread($"{name}[{Rows.Texts[index]}]", row, reader))];
    }
}
