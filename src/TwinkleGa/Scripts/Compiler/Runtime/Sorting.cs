using System.Collections;
using System.Collections.ObjectModel;
using System.Globalization;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Puts items in order by their keys, as Sort-Object, Group-Object and Select-Object -Unique do.</summary>
/// <param name="Descends">One for each key of an item.</param>
/// <param name="IsStable">Without it, equal items end up where .NET's sort leaves them, which the cmdlet uses too.</param>
internal sealed record Sorting(bool[] Descends, bool IsUnique, bool IsStable, bool IsCaseSensitive)
{
    private static readonly object[] GroupFields = ["Count", "Group", "Name", "Values"];

    private int Keys => Descends.Length;

    /// <param name="keys">Those of the first item, then those of the second, and so on.</param>
    [MethodImpl(Jit.Hot)]
    public static Elements<int> Order(Sorting sorting, Elements<Any> keys)
    {
        sorting.RequireComparable(keys);
        int[] order = [.. Enumerable.Range(0, keys.Count / sorting.Keys)];
        order.AsSpan().Sort([MethodImpl(Jit.Hot)] (left, right) =>
            sorting.Compare(keys, left, right) is var sign && (sign != 0 || !sorting.IsStable) ? sign : left - right);
        if (sorting.IsUnique)
        {
            order = [.. order.Where((item, place) => place == 0 || sorting.Compare(keys, order[place - 1], item) != 0)];
        }

        return Elements.Of(order);
    }

    /// <summary>The first of each value, in the order given.</summary>
    public static Elements<int> Distinct(Elements<Any> values)
    {
        var firsts = Order(new Sorting(Descends: [false], IsUnique: true, IsStable: true, IsCaseSensitive: true), values);
        Array.Sort(firsts.Items);
        return firsts;
    }

    /// <summary>Group-Object. Groups come in the order of their keys, unless a key has several types, such as int and long.</summary>
    [MethodImpl(Jit.Hot)]
    public static Elements<Any> Group(Any items, Elements<Any> keys, bool hasMembers)
    {
        var list = AnyList.Of(items)!;
        var width = keys.Count / Math.Max(list.Count, 1);
        var sorting = new Sorting(new bool[width], IsUnique: false, IsStable: true, IsCaseSensitive: false);
        var areAlike = sorting.RequireComparable(keys);
        var byFirstItem = new SortedList<int, List<Any>>(Comparer<int>.Create((left, right) => sorting.Compare(keys, left, right)));
        for (var item = 0; item < list.Count; item++)
        {
            (byFirstItem.GetValueOrDefault(item) ?? (byFirstItem[item] = [])).Add(list[item]);
        }

        return Elements.Of<Any>([.. byFirstItem.OrderBy(group => areAlike ? 0 : group.Key)
            .Select(group => NewGroup(new(keys.Items, keys.Offset + group.Key * width, width), group.Value, hasMembers))]);
    }

    [MethodImpl(Jit.Hot)]
    private static Any NewGroup(Elements<Any> key, List<Any> members, bool hasMembers)
    {
        var name = "";
        for (var part = 0; part < key.Count; part++)
        {
            // A fraction or a minus sign as text depends on the culture.
            var value = Elements.Get(key, part);
            Guard.Require(value.Kind != AnyKind.Real);
            Guard.Require(!value.IsNumber || value.Number >= 0 || NumberFormatInfo.CurrentInfo.NegativeSign == "-");
            name = part == 0 ? AnyConversion.ToString(value) : $"{name}, {AnyConversion.ToString(value)}";
        }

        var group = AnyList.Wrap(Elements.Of<Any>(hasMembers ? [.. members] : []), typeof(Collection<PSObject>), isWritable: false);
        var values = AnyList.Wrap(key, typeof(ArrayList), isWritable: false);
        return OwnTable.New(TableKind.Partial, GroupFields, [Any.Of(members.Count), group, Any.Of(name), values]);
    }

    /// <summary>Text among numbers has no consistent order. True where each key has one type in all items.</summary>
    [MethodImpl(Jit.Hot)]
    private bool RequireComparable(Elements<Any> keys)
    {
        var areAlike = true;
        for (var index = 0; index < keys.Count; index++)
        {
            var key = Elements.Get(keys, index);
            var first = Elements.Get(keys, index % Keys);
            var isExact = key.IsMixed || key.Kind == AnyKind.Long;
            Guard.Require(first.IsNumber ? isExact : key.Kind == first.Kind && key.Kind is AnyKind.Text or AnyKind.Bool);
            areAlike &= key.Kind == first.Kind;
        }

        return areAlike;
    }

    [MethodImpl(Jit.Hot)]
    private int Compare(Elements<Any> keys, int left, int right)
    {
        for (var key = 0; key < Keys; key++)
        {
            var first = Elements.GetWithin(keys, left * Keys + key);
            var second = Elements.GetWithin(keys, right * Keys + key);
            if (first.Kind == AnyKind.Text && first.Reference == second.Reference)
            {
                continue;
            }

            var sign = first.Reference is string text
                ? CultureInfo.CurrentCulture.CompareInfo.Compare(
                    text, (string)second.Reference!, IsCaseSensitive ? CompareOptions.None : CompareOptions.IgnoreCase)
                : first.Number.CompareTo(second.Number);
            if (sign != 0)
            {
                return Descends[key] ? -sign : sign;
            }
        }

        return 0;
    }
}
