using System.Collections;
using System.Collections.Specialized;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>`$target[$index]` on values of any type.</summary>
internal static class AnyIndexer
{
    [MethodImpl(Jit.Hot)]
    public static Any Get(Any target, Any index)
    {
        switch (target.Reference)
        {
            case OwnTable { IsDictionary: true } table:
                var position = table.Find(Records.Key(index, table.Kind == TableKind.Ordered));
                return position < 0 ? default : table[position];
            case object?[] items when index.Kind == AnyKind.Int:
                return Any.OfBoxed(Elements.Get(Elements.Of(items), (int)index.Number));
            case not AnyList when Records.AsDictionary(target.Reference) is { } dictionary:
                var value = Any.OfBoxed(dictionary[Records.Key(index, dictionary is not Hashtable and IOrderedDictionary)]);

                // A generic dictionary converts the key, and has rules of its own for one that is missing.
                Guard.Require(!value.IsNull || dictionary is Hashtable or OrderedDictionary);
                return value;
        }

        if (AnyList.Of(target) is not { } list)
        {
            // A single output is indexed as the array of one that it stands for.
            var isPlain = target.IsNumber || target.Reference is PSObject or OwnTable { Kind: TableKind.CustomObject };
            Guard.Require((isPlain || target.Kind == AnyKind.Bool) && Any.As<int>(index) is 0 or -1);
            return target;
        }

        return AnyList.Of(index) is null ? list[Position(list, index)] : Slice(list, index);
    }

    /// <summary>`$target[$row, $column]`, on what is expected to be a matrix of this type.</summary>
    [MethodImpl(Guard.Inline)]
    public static T Cell<T>(Any target, int row, int column)
    {
        Guard.Require(target.Reference is not null && target.Reference.GetType() == typeof(T[,]));
        var grid = Unsafe.As<T[,]>(target.Reference)!;
        Guard.Require((grid.GetLowerBound(0) | grid.GetLowerBound(1)) == 0);
        Guard.Require((uint)row < (uint)grid.GetLength(0) && (uint)column < (uint)grid.GetLength(1));
        return grid[row, column];
    }

    [MethodImpl(Jit.Hot)]
    public static void Set(Any target, Any index, Any value)
    {
        if (target.Reference is OwnTable { IsDictionary: true } table)
        {
            table.Set(Records.Key(index, table.Kind == TableKind.Ordered), value);
            return;
        }

        var list = Any.As<AnyList>(target);
        list.Set(Position(list, index), Any.Stored(value));
    }

    private static Any Slice(AnyList list, Any indexes)
    {
        Guard.Require(list.HasPositions && AnyList.Of(indexes)!.Type.IsArray);
        return AnyList.NewArray([.. AnyList.Enumerate(indexes).Select(index => list[Position(list, index)])]);
    }

    [MethodImpl(Guard.Inline)]
    private static int Position(AnyList list, Any index)
    {
        Guard.Require(list.HasPositions);
        return Elements.Position(AnyConversion.ToIndex(index), list.Count);
    }
}
