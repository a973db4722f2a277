using System.Collections;
using System.Management.Automation.Internal;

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

    [MethodImpl(Guard.Inline)]
    public static Wide AsWide(object? boxed) => boxed switch
    {
        long whole => new(whole),
        int whole => new(whole),
        double real => new(real),
        _ => Any.AsWide(AsAny(boxed)),
    };

    /// <summary>For what is expected to be a custom object or a hashtable.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any AsRow(object? boxed)
    {
        var bare = Bare(boxed);
        if (bare is not null && bare.GetType() == typeof(PSCustomObject) && boxed != AutomationNull.Value)
        {
            return Any.OfObject(boxed!);
        }

        return bare is not null && bare.GetType() == typeof(Hashtable) ? Any.OfObject(bare) : AsAny(boxed);
    }

    [MethodImpl(Guard.OutOfLine)]
    public static Any AsAny(object? boxed) => Any.Stored(Any.OfBoxed(boxed));

    /// <summary>A cast would be a call, and would take a uint[] for an int[].</summary>
    [MethodImpl(Guard.Inline)]
    public static Elements<T> AsElements<T>(object? boxed)
    {
        boxed = Bare(boxed);
        Guard.Require(boxed is not null && (boxed.GetType() == typeof(T[]) || (!typeof(T).IsValueType && boxed is T[])));
        return Elements.OfKnown<T>(boxed!);
    }

    /// <summary>Takes off one wrapper. Looking for more would put a call into each loop over such an array.</summary>
    [MethodImpl(Guard.Inline)]
    private static object? Bare(object? boxed) =>
        boxed is not null && boxed.GetType() == typeof(PSObject) ? Unsafe.As<PSObject>(boxed).ImmediateBaseObject : boxed;
}
