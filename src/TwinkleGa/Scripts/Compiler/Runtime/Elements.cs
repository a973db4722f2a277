using System.Runtime.InteropServices;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>
/// An array as compiled code holds it: a stretch of a .NET array, so that a vector is read where the population keeps it.
/// </summary>
[method: MethodImpl(Guard.Inline)]
internal readonly struct Elements<T>(T[] items, int offset, int count)
{
    public readonly T[] Items = items;
    public readonly int Offset = offset;
    public readonly int Count = count;
}

/// <summary>PowerShell's rules for arrays. The methods are static because expression trees cannot spill a call on a struct.</summary>
internal static class Elements
{
    /// <summary>PowerShell decides whether a longer array fits in memory.</summary>
    public const int Longest = 1 << 24;

    [MethodImpl(Guard.Inline)]
    public static Elements<T> Of<T>(T[] items) => new(items, 0, items.Length);

    /// <summary>A cast would be a call, around which the JIT moves every double out of its register.</summary>
    [MethodImpl(Guard.Inline)]
    public static Elements<T> OfKnown<T>(object items) => Of(Unsafe.As<T[]>(items));

    [MethodImpl(Guard.Inline)]
    public static Elements<T> New<T>(int count)
    {
        Guard.Require(count is >= 0 and <= Longest);
        return Of(new T[count]);
    }

    /// <summary>Every stretch is checked when it is made, so that a read has only its index to check.</summary>
    [MethodImpl(Guard.Inline)]
    public static Elements<T> Stretch<T>(T[] items, int offset, int count)
    {
        Guard.Require((ulong)(uint)offset + (uint)count <= (uint)items.Length);
        return new(items, offset, count);
    }

    /// <summary>The caller has made sure that the index is from 0 to below the count.</summary>
    [MethodImpl(Guard.Inline)]
    public static T GetWithin<T>(Elements<T> array, int index) =>
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array.Items), (uint)(array.Offset + index));

    [MethodImpl(Guard.Inline)]
    public static T Get<T>(Elements<T> array, int index) => GetWithin(array, Position(index, array.Count));

    /// <summary>For an index that is not expected to be negative, and hands the call over if it is.</summary>
    [MethodImpl(Guard.Inline)]
    public static T GetFromStart<T>(Elements<T> array, int index)
    {
        Guard.Require((uint)index < (uint)array.Count);
        return GetWithin(array, index);
    }

    [MethodImpl(Guard.Inline)]
    public static void Set<T>(Elements<T> array, int index, T value) => array.Items[array.Offset + Position(index, array.Count)] = value;

    /// <summary>$array * $times, where once is the array itself and not a copy.</summary>
    [MethodImpl(Jit.Hot)]
    public static Elements<T> Repeat<T>(Elements<T> array, int times)
    {
        if (times == 1)
        {
            return array;
        }

        Guard.Require(times >= 0);
        var repeated = New<T>(checked(array.Count * times));
        for (var index = 0; index < repeated.Count; index++)
        {
            repeated.Items[index] = index < array.Count ? GetWithin(array, index) : repeated.Items[index - array.Count];
        }

        return repeated;
    }

    /// <summary>$array[$first..$last], which shares the elements where it can.</summary>
    public static Elements<T> Slice<T>(Elements<T> array, int first, int last)
    {
        if (first >= 0 && first <= last && last < array.Count)
        {
            return new(array.Items, array.Offset + first, last - first + 1);
        }

        var slice = New<T>(checked(Math.Abs(last - first) + 1));
        for (var index = 0; index < slice.Count; index++)
        {
            slice.Items[index] = Get(array, first <= last ? first + index : first - index);
        }

        return slice;
    }

    public static Elements<T> First<T>(Elements<T> array, int most) => new(array.Items, array.Offset, Math.Min(most, array.Count));

    public static Elements<T> Last<T>(Elements<T> array, int most) =>
        most < array.Count ? new(array.Items, array.Offset + array.Count - most, most) : array;

    [MethodImpl(Guard.Inline)]
    public static int Position(int index, int count)
    {
        // A negative index counts from the end. Without a branch, the JIT works out a repeated $x[$i] only once.
        index += count & (index >> 31);
        Guard.Require((uint)index < (uint)count);
        return index;
    }
}
