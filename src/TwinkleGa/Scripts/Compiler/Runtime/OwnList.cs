using System.Collections;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>A List[T], an ArrayList or a HashSet[T] that the script has made.</summary>
internal sealed class OwnList(Type type, Type element, bool isSet) : AnyList
{
    private readonly List<Any> _items = [];
    private readonly HashSet<object>? _members = isSet ? [] : null;

    public override Type Type => type;

    public override int Count => _items.Count;

    public override bool HasPositions => !isSet;

    public override Any this[int index] => _items[index];

    public static Any New(Type type, Type element, bool isSet) => Any.OfObject(new OwnList(type, element, isSet));

    public override void Set(int index, Any value) => Change()[index] = AnyConversion.To(value, element);

    /// <summary>Each of the three types outputs something else.</summary>
    public Any Add(Any value)
    {
        var item = AnyConversion.To(value, element);
        if (_members?.Add(Any.Box(item)!) == false)
        {
            return Any.Of(false);
        }

        Guard.Require(Count < Elements.Longest);
        _items.Add(item);
        Version++;
        if (isSet)
        {
            return Any.Of(true);
        }

        return type == typeof(ArrayList) ? Any.Of(Count - 1) : Any.Nothing;
    }

    public bool SetContains(Any value) => _members!.Contains(Any.Box(AnyConversion.To(value, element))!);

    public void Insert(Any index, Any value)
    {
        Guard.Require(Count < Elements.Longest);
        Change().Insert(AnyConversion.ToIndex(index), AnyConversion.To(value, element));
    }

    public void RemoveAt(Any index) => Change().RemoveAt(AnyConversion.ToIndex(index));

    public void Clear() => Change().Clear();

    /// <summary>Equal numbers cannot be told apart, except for the two zeros.</summary>
    public void Sort()
    {
        Guard.Require(element == typeof(int) || element == typeof(double));
        Guard.Require(!_items.Exists(item => double.IsNaN(item.Number) || (item.Number == 0 && double.IsNegative(item.Number))));
        Change().Sort((left, right) => left.Number.CompareTo(right.Number));
    }

    public Any ToArray()
    {
        Guard.Require(!isSet);
        return element == typeof(double) ? Of<double>() : element == typeof(int) ? Of<int>() : Of<Any>();

        Any Of<T>() => Wrap(
            Elements.Of(_items.Select(Any.As<T>).ToArray()), element.MakeArrayType(), typeof(T) == element || element == typeof(object));
    }

    private List<Any> Change()
    {
        Guard.Require(!isSet);
        Version++;
        return _items;
    }
}
