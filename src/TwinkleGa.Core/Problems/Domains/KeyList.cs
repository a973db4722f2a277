namespace TwinkleGa.Core.Problems.Domains;

/// <summary>The items of -For, -By or -Into. Each is found by itself, or by its text in any letter case.</summary>
internal sealed class KeyList
{
    private readonly Dictionary<string, int> _byText = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<object, int> _byItem = new(ReferenceEqualityComparer.Instance);
    private readonly Func<object?, string?> _textOf;

    /// <param name="textOf">The text of an item or of a key; null where it has none.</param>
    public KeyList(string name, string parameter, object?[] items, Func<object?, string?> textOf)
    {
        SizeLimits.CheckVariables(items.Length, $"The number of items in {parameter} of '{name}'");
        _textOf = textOf;
        Parameter = parameter;
        Items = Array.AsReadOnly(items);
        Texts = [.. items.Select((item, index) => textOf(item) ?? throw Fault.Argument("ItemWithoutName",
            $"Item {index + 1} in {parameter} of '{name}' has no text to be known by. Give texts, numbers, or objects with a Name."))];
        for (var index = 0; index < items.Length; index++)
        {
            if (!_byText.TryAdd(Texts[index], index))
            {
                throw Fault.Argument("DuplicateItem",
                    $"Items {_byText[Texts[index]] + 1} and {index + 1} in {parameter} of '{name}' are both called '{Texts[index]}'. " +
                    $"Each needs a Name or a text of its own, and letter case does not count.");
            }

            _byItem[items[index]!] = index;
        }

        Keys = [.. items.Select((item, index) => item is ValueType ? item : Texts[index])];
    }

    public string Parameter { get; }

    public IReadOnlyList<object?> Items { get; }

    public string[] Texts { get; }

    /// <summary>What a script gets as the keys: the texts, except that a number or a date stays one. Never write to it.</summary>
    public object[] Keys { get; }

    public int Count => Texts.Length;

    /// <summary>-1 for a stranger.</summary>
    public int IndexOf(object? key) => key switch
    {
        string text => _byText.GetValueOrDefault(text, -1),
        not null when IndexOfItem(key) is >= 0 and var index => index,
        _ => _textOf(key) is { } text ? IndexOf(text) : -1,
    };

    /// <summary>-1 unless it is one of the very items.</summary>
    public int IndexOfItem(object item) => _byItem.GetValueOrDefault(item, -1);

    /// <param name="owner">What was indexed: "Make", or "Duty[Ann]".</param>
    public FaultException Missing(string owner, object? key) => Fault.Of(FaultKind.ObjectNotFound, "UnknownKey",
        $"${owner} has no key {(_textOf(key) is { } text ? $"'{text}'" : key is null ? "$null" : "without a Name")}. " +
        $"Its keys are {Phrase.List(Texts)}.");

    /// <summary>A part of a user's value for each item: from a dictionary or its text, from a list in order, or one for all.</summary>
    public object?[] Spread(string name, object? value, IValueReader reader, bool takesList = true)
    {
        var entries = value is string text ? KeyedText.Parse(text) : reader.Entries(value);

        // Without any of the keys it is one value, since a choice may be a dictionary too.
        if (entries is not null && Array.Exists(entries, entry => IndexOf(entry.Key) >= 0))
        {
            return InOrder(name, value, entries, reader);
        }

        var wanted = $"one value, or one for each of the {Phrase.Count(Count, "item")} of {Parameter}";
        return reader.Elements(value) switch
        {
            null => [.. Enumerable.Repeat(value, Count)],
            _ when !takesList => throw reader.Refuse(name, value, "one value, or a dictionary of dictionaries"),
            var list => list.Length == Count ? list : throw reader.Refuse(name, value, Invariant.Text($"{wanted}, not {list.Length}")),
        };
    }

    private object?[] InOrder(string name, object? value, (object Key, object? Value)[] entries, IValueReader reader)
    {
        var parts = new object?[Count];
        var isGiven = new bool[Count];
        foreach (var (key, part) in entries)
        {
            var index = IndexOf(key);
            if (index < 0 || isGiven[index])
            {
                var fault = index < 0 ? $"is not among {Phrase.List(Texts)}" : "is there twice";
                throw reader.Refuse(name, value, $"one value for each item of {Parameter}, and {reader.Describe(key)} {fault}");
            }

            (parts[index], isGiven[index]) = (part, true);
        }

        return Texts.Where((_, index) => !isGiven[index]).ToList() is { Count: > 0 } missing
            ? throw reader.Refuse(name, value, $"one value for each item of {Parameter}, and has none for {Phrase.List(missing)}")
            : parts;
    }
}
