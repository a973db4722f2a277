namespace TwinkleGa.Core.Problems.Domains;

/// <summary>Takes a shell's values apart for a domain, which knows what the parts have to be.</summary>
internal interface IValueReader
{
    /// <summary>The elements of a list of numbers, or the words of its text.</summary>
    object?[] Split(object? value);

    /// <summary>The elements of a list; null for any other value.</summary>
    object?[]? Elements(object? value);

    /// <summary>The entries of a dictionary, or of what JSON has left of one; null for any other value.</summary>
    (object Key, object? Value)[]? Entries(object? value);

    /// <summary>Null for what is no number.</summary>
    double? ToNumber(object? value);

    /// <summary>Each element of a value, with the indexes of the items that it can stand for.</summary>
    IEnumerable<(object? Element, IEnumerable<int> Indexes)> Find(ItemList items, object? value, bool isList);

    /// <summary>The value as a message quotes it.</summary>
    string Describe(object? value);

    /// <param name="allowed">Follows "it must be".</param>
    FaultException Refuse(string name, object? value, string allowed);
}
