using System.Runtime.InteropServices;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Finds the position of a variable's key. An object that is none of the items stands for its Name.</summary>
internal static class KeyFinder
{
    private static readonly PropertyReader Name = new("Name");

    [MethodImpl(Guard.OutOfLine)]
    public static int IndexOf(KeyList keys, Any key) => Any.NotNull(key).Kind switch
    {
        not AnyKind.Object => keys.IndexOf(Any.Box(key)),
        _ when keys.IndexOfItem(key.Reference!) is >= 0 and var index => index,
        _ when Name.TryField(key.Reference, out var name) && name.Reference is string { Length: > 0 } text => keys.IndexOf(text),
        _ => throw new HandOverException(),
    };

    /// <summary>Hands over unless the array still has the very items of its copy. Addresses can be compared many at a time.</summary>
    [MethodImpl(Guard.OutOfLine)]
    public static bool Unchanged(Elements<object?> array, Elements<object?> copy) =>
        Addresses(array.Items).SequenceEqual(Addresses(copy.Items)) ? true : throw new HandOverException();

    /// <summary>`$x.GetEnumerator()`, where it is enumerated at once.</summary>
    public static Any Entries(object[] names, Any values) =>
        AnyList.NewArray([.. AnyList.Enumerate(values).Select((value, index) => AnyMethods.Entry(names[index], value))]);

    [MethodImpl(Guard.Inline)]
    private static Span<nint> Addresses(object?[] items) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<object?, nint>(ref MemoryMarshal.GetArrayDataReference(items)), items.Length);
}
