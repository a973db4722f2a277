using System.Collections;
using System.Collections.ObjectModel;
using System.Collections.Specialized;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>The methods of collections and tables, with the target first.</summary>
internal static class AnyMethods
{
    private static readonly object[] EntryFields = ["Key", "Value", "Name"];

    public static Any Add(Any table, Any key, Any value)
    {
        Guard.Require(!HasKey(table, key));
        AnyIndexer.Set(table, key, value);
        return Any.Nothing;
    }

    public static Any ContainsKey(Any table, Any key)
    {
        Guard.Require(table.Reference is not (OrderedDictionary or OwnTable { Kind: TableKind.Ordered }));
        return Any.Of(HasKey(table, key));
    }

    public static Any Contains(Any target, Any value) => Any.Of(target.Reference switch
    {
        OwnList { HasPositions: false } set => set.SetContains(value),
        OwnTable or Hashtable or OrderedDictionary => HasKey(target, value),
        _ => IndexOf(target, value).Number >= 0,
    });

    /// <summary>.NET's equality, for which 1 is not 1.0 unless the list converts it. Only values of one kind are compared.</summary>
    public static Any IndexOf(Any target, Any value)
    {
        var list = AnyList.Of(target);
        Guard.Require(list is { HasPositions: true, Count: > 0 } && list.Type != typeof(Collection<PSObject>));
        for (var index = 0; index < list!.Count; index++)
        {
            var element = list[index];
            Guard.Require(element.Kind == value.Kind && value.Kind is AnyKind.Int or AnyKind.Text or AnyKind.Object);
            if (value.Kind == AnyKind.Text
                ? element.Reference!.Equals(value.Reference)
                : AnyComparison.Matches(element, value, ignoresCase: false))
            {
                return Any.Of(index);
            }
        }

        return Any.Of(-1);
    }

    /// <summary>`$table.GetEnumerator()`, where it is enumerated at once.</summary>
    public static Any Entries(Any table)
    {
        Guard.Require(table.Reference is OwnTable or Hashtable or OrderedDictionary);
        return View(table, Entry);
    }

    public static Any Entry(object key, Any value) =>
        OwnTable.New(TableKind.Partial, EntryFields, [Any.OfBoxed(key), value, Any.OfBoxed(key)]);

    public static Any View(Any table, Func<object, Any, Any> select)
    {
        if (table.Reference is OwnTable { IsDictionary: true } own)
        {
            return own.View(select);
        }

        var dictionary = Records.AsDictionary(table.Reference) ?? throw new HandOverException();
        Any[] items = [.. dictionary.Keys.Cast<object>().Select(key => select(key, Any.Stored(Any.OfBoxed(dictionary[key]))))];
        return Any.OfObject(new TableView(items, () => true));
    }

    /// <summary>What .Where() and .ForEach() go through. A List[T] has a ForEach of its own, and a class may have either.</summary>
    public static Any Source(Any target, bool isForEach)
    {
        var isList = AnyList.Of(target)?.Type is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(List<>);
        Guard.Require(!(isForEach && isList) && Records.FieldsOf(target.Reference) is not { Count: > 0 });
        return Any.NothingForNull(target);
    }

    /// <summary>Whether a mandatory parameter takes the value: it refuses what is empty, and a list with something empty in it.</summary>
    public static bool IsFilled(Any value) =>
        AnyList.Of(value) is not { Count: 0 } && AnyList.Enumerate(value).All(element => !element.IsNull && element.Reference is not "")
        && value.Reference is not (ICollection { Count: 0 } or OwnTable { Count: 0 });

    private static bool HasKey(Any table, Any key)
    {
        if (table.Reference is OwnTable { IsDictionary: true } own)
        {
            return own.Find(Records.Key(key, own.Kind == TableKind.Ordered)) >= 0;
        }

        var dictionary = Records.AsDictionary(table.Reference) ?? throw new HandOverException();
        var boxed = Records.Key(key, dictionary is OrderedDictionary);
        Guard.Require(dictionary is Hashtable or OrderedDictionary || dictionary.GetType().GenericTypeArguments[0] == boxed.GetType());
        return dictionary.Contains(boxed);
    }
}
