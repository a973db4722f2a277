using System.Collections;
using System.Collections.ObjectModel;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>What PowerShell enumerates. Only one that the script has made can be written to.</summary>
internal abstract class AnyList
{
    /// <summary>The type that PowerShell would hold, which decides what members there are.</summary>
    public abstract Type Type { get; }

    public abstract int Count { get; }

    /// <summary>False for a set and for a table's keys, which cannot be indexed.</summary>
    public virtual bool HasPositions => true;

    /// <summary>Changes whenever .NET would refuse to go on enumerating.</summary>
    public int Version { get; protected set; }

    /// <summary>The index is from 0 to below the count.</summary>
    public abstract Any this[int index] { get; }

    /// <summary>Null for a single value.</summary>
    [MethodImpl(Guard.Inline)]
    public static AnyList? Of(Any value) => value.Kind == AnyKind.Object ? Of(value.Reference!) : null;

    /// <summary>True for the caller's collections that compiled code can read.</summary>
    public static bool IsKnown(object value) => value is Array or VectorValue
        || value.GetType() == typeof(ArrayList)
        || (value.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() is var generic
            && (generic == typeof(List<>) || generic == typeof(Collection<>) || generic == typeof(ReadOnlyCollection<>)));

    public static Any NewArray(Any[] elements) => Wrap(Elements.Of(elements), typeof(object[]), isWritable: true);

    public static Any Wrap<T>(Elements<T> items, Type type, bool isWritable) => Any.OfObject(new ArrayView<T>(items, type, isWritable));

    /// <summary>What a pipeline would take from the value.</summary>
    public static IEnumerable<Any> Enumerate(Any value)
    {
        var list = Of(value);
        for (var index = 0; Continues(value, list, index, VersionOf(list)); index++)
        {
            yield return Current(value, list, index);
        }
    }

    public static int LengthOf(Any list) => Of(list)?.Count ?? throw new HandOverException();

    [MethodImpl(Guard.Inline)]
    public static int VersionOf(AnyList? list) => list?.Version ?? 0;

    [MethodImpl(Guard.Inline)]
    public static bool Continues(Any value, AnyList? list, int index, int version)
    {
        Guard.Require(VersionOf(list) == version);
        return list is null ? index == 0 && value.Kind != AnyKind.Nothing : index < list.Count;
    }

    [MethodImpl(Guard.Inline)]
    public static Any Current(Any value, AnyList? list, int index) => list is null ? value : list[index];

    public virtual void Set(int index, Any value) => Guard.HandOver();

    [MethodImpl(Jit.Hot)]
    private static AnyList? Of(object value) => value switch
    {
        OwnTable or PSObject => null,
        AnyList list => list,
        VectorValue measured => new ListView(measured),
        object?[] items => new ArrayView<object?>(Elements.Of(items), value.GetType(), isWritable: false),
        double[] items => new ArrayView<double>(Elements.Of(items), typeof(double[]), isWritable: false),
        Array { Rank: > 1 } => throw new HandOverException(),
        _ when Records.IsRecord(value) => null,
        _ when value.GetType() == typeof(int[]) => new ArrayView<int>(Elements.Of((int[])value), typeof(int[]), isWritable: false),
        _ when IsKnown(value) => new ListView((IList)value),
        _ => throw new HandOverException(),
    };

    private sealed class ListView(IList list) : AnyList
    {
        public override Type Type => list.GetType();

        public override int Count { get; } = list.Count;

        public override Any this[int index]
        {
            [MethodImpl(Jit.Hot)]
            get => Any.Stored(Any.OfBoxed(list[index]));
        }
    }
}

/// <summary>An array of compiled code, seen as a list of any values. It shares the elements.</summary>
internal sealed class ArrayView<T>(Elements<T> items, Type type, bool isWritable) : AnyList
{
    public Elements<T> Items => items;

    public bool IsWritable => isWritable;

    public override Type Type => type;

    public override int Count
    {
        [MethodImpl(Jit.Hot)]
        get => items.Count;
    }

    public override Any this[int index]
    {
        [MethodImpl(Jit.Hot)]
        get => Any.Stored(Any.Of(Elements.GetWithin(items, index)));
    }

    public override void Set(int index, Any value)
    {
        Guard.Require(isWritable);
        Elements.Set(items, index, Any.As<T>(type == typeof(object[]) ? value : AnyConversion.To(value, typeof(T))));
    }
}
