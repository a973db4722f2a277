using System.Collections.ObjectModel;
using System.Globalization;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Puts items in order by their keys, as Sort-Object, Group-Object and Select-Object -Unique do.</summary>
/// <param name="Keys">How many keys each item has.</param>
/// <param name="IsStable">Without it, equal items end up where .NET's sort leaves them, which the cmdlet uses too.</param>
internal sealed record Sorting(int Keys, bool IsDescending, bool IsUnique, bool IsStable, bool IsCaseSensitive)
{
    /// <summary>Beyond this, a long and the next one are the same double.</summary>
    private const double LargestExact = 1L << 53;

    private static readonly object[] GroupFields = ["Count", "Group", "Name"];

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
        var firsts = Order(new Sorting(Keys: 1, IsDescending: false, IsUnique: true, IsStable: true, IsCaseSensitive: true), values);
        Array.Sort(firsts.Items);
        return firsts;
    }

    /// <summary>Group-Object, which outputs its groups in the order of their keys.</summary>
    public static Elements<Any> Group(Any items, Elements<Any> keys)
    {
        var sorting = new Sorting(Keys: 1, IsDescending: false, IsUnique: false, IsStable: true, IsCaseSensitive: false);
        var order = Order(sorting, keys).Items;
        var list = AnyList.Of(items)!;
        List<Any> groups = [];
        var start = 0;
        for (var end = 1; end <= order.Length; end++)
        {
            if (end == order.Length || sorting.Compare(keys, order[start], order[end]) != 0)
            {
                // A group's name is its first key as text, which for a fraction depends on the culture.
                var key = Elements.Get(keys, order[start]);
                Guard.Require(Array.TrueForAll(order[start..end], item => Elements.Get(keys, item).Kind != AnyKind.Real));
                var members = Elements.Of(Array.ConvertAll(order[start..end], item => list[item]));
                var group = AnyList.Wrap(members, typeof(Collection<PSObject>), isWritable: false);
                groups.Add(OwnTable.New(TableKind.Partial, GroupFields, [Any.Of(end - start), group, Any.Of(AnyConversion.ToString(key))]));
                start = end;
            }
        }

        return Elements.Of(groups.ToArray());
    }

    /// <summary>Text among numbers has no consistent order.</summary>
    [MethodImpl(Jit.Hot)]
    private void RequireComparable(Elements<Any> keys)
    {
        for (var index = 0; index < keys.Count; index++)
        {
            var key = Elements.Get(keys, index);
            var first = Elements.Get(keys, index % Keys);
            var isExact = key.IsMixed || (key.Reference is long && Math.Abs(key.Number) < LargestExact);
            Guard.Require(first.IsNumber ? isExact : key.Kind == first.Kind && key.Kind is AnyKind.Text or AnyKind.Bool);
        }
    }

    [MethodImpl(Jit.Hot)]
    private int Compare(Elements<Any> keys, int left, int right)
    {
        for (var key = 0; key < Keys; key++)
        {
            var first = Elements.GetWithin(keys, left * Keys + key);
            var second = Elements.GetWithin(keys, right * Keys + key);
            var sign = first.Reference is string text
                ? CultureInfo.CurrentCulture.CompareInfo.Compare(
                    text, (string)second.Reference!, IsCaseSensitive ? CompareOptions.None : CompareOptions.IgnoreCase)
                : first.Number.CompareTo(second.Number);
            if (sign != 0)
            {
                return IsDescending ? -sign : sign;
            }
        }

        return 0;
    }
}
