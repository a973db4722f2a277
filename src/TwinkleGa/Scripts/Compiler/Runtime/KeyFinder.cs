using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>
/// Finds the position of a variable's key at one place in a script. A loop comes with the next key, the same or the first, so
/// comparing references nearly always does. Threads share it, since whatever stands in <see cref="Seen"/> is right.
/// </summary>
internal sealed class KeyFinder(KeyList keys)
{
    private readonly PropertyReader _name = new("Name");
    private readonly Dictionary<double, int> _byNumber = WholeNumbers(keys);

    /// <summary>For each position, a key that leads there. The slot after the last matches nothing.</summary>
    public object[] Seen { get; } = [.. keys.Items!, new()];

    /// <param name="seen">The <see cref="Seen"/>, untyped, since a cast would cost as much as all the rest.</param>
    /// <param name="position">From 0 to the number of keys.</param>
    [MethodImpl(Guard.Inline)]
    public static bool IsAt(object seen, int position, object? key) =>
        ReferenceEquals(Elements.GetWithin(Elements.OfKnown<object>(seen), position), key);

    [MethodImpl(Guard.OutOfLine)]
    public static int Find(KeyFinder finder, Any key) => finder.IndexOf(key) is >= 0 and var index ? index : throw new HandOverException();

    public static bool Contains(KeyFinder finder, Any key) => finder.IndexOf(key) >= 0;

    /// <summary>`$x.GetEnumerator()`, where it is enumerated at once.</summary>
    public static Any Entries(object[] names, Any values) =>
        AnyList.NewArray([.. AnyList.Enumerate(values).Select((value, index) => AnyMethods.Entry(names[index], value))]);

    private static Dictionary<double, int> WholeNumbers(KeyList keys) => Enumerable.Range(0, keys.Count)
        .Where(index => keys.Items[index] is int)
        .ToDictionary(index => (double)(int)keys.Items[index]!);

    [MethodImpl(Jit.Hot)]
    private int IndexOf(Any key)
    {
        if (key.Kind == AnyKind.Int && _byNumber.TryGetValue(key.Number, out var index))
        {
            return index;
        }

        if (key.Kind != AnyKind.Object)
        {
            index = keys.IndexOf(Any.Box(key));
            if (index >= 0 && key.Reference is string text)
            {
                Seen[index] = text;
            }

            return index;
        }

        // Another object stands for its Name, which may change, and so is not remembered.
        index = keys.IndexOfItem(key.Reference!);
        return index >= 0 ? index : keys.IndexOf(NameOf(key));
    }

    private string NameOf(Any record) => _name.TryField(record.Reference, out var name) && name.Reference is string { Length: > 0 } text
        ? text
        : throw new HandOverException();
}
