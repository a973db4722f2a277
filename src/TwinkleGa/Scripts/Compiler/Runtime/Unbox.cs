namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>
/// Reads an element of a captured array or table. Its owner may have changed it since the block was compiled,
/// so each read checks that it is still of the expected kind.
/// </summary>
internal static class Unbox
{
    [MethodImpl(Guard.Inline)]
    public static T As<T>(object? boxed)
    {
        boxed = Bare(boxed);
        Guard.Require(boxed is T);
        return (T)boxed!;
    }

    [MethodImpl(Guard.Inline)]
    public static Mixed AsMixed(object? boxed) => Bare(boxed) is double real ? new(real, false) : new(As<int>(boxed), true);

    public static Wide AsWide(object? boxed) => Bare(boxed) switch
    {
        long whole => new(whole),
        decimal exact => new(exact),
        _ => new(AsMixed(boxed)),
    };

    public static Elements<T> AsElements<T>(object? boxed)
    {
        // A cast alone would take a uint[] for an int[].
        var items = As<T[]>(boxed);
        Guard.Require(!typeof(T).IsValueType || items.GetType() == typeof(T[]));
        return Elements.Of(items);
    }

    [MethodImpl(Guard.Inline)]
    private static object? Bare(object? boxed) => boxed?.GetType() == typeof(PSObject) ? ((PSObject)boxed).BaseObject : boxed;
}
