using System.Collections;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>Some of the caller's records and lists. Two sets are equal when they hold the very same objects.</summary>
internal sealed class CapturedObjects
{
    public static readonly CapturedObjects None = new([]);

    private readonly HashSet<object> _objects;
    private CapturedObjects? _enumerated;
    private CapturedObjects? _contents;

    /// <param name="values">Numbers, text and $null among them are left out.</param>
    public CapturedObjects(IEnumerable<object?> values)
    {
        _objects = new(
            values.Select(Values.Unwrap).OfType<object>().Where(value => Shape.Of(value.GetType()) is null),
            ReferenceEqualityComparer.Instance);
    }

    public int Count => _objects.Count;

    public IEnumerable<object> All => _objects;

    /// <summary>The elements of the lists, and the records themselves.</summary>
    public CapturedObjects Enumerated => _enumerated ??= new(_objects.SelectMany(value => (value as IList)?.Cast<object?>() ?? [value]));

    /// <summary>The same, with the values of each dictionary in its place.</summary>
    public CapturedObjects Contents =>
        _contents ??= new(_objects.SelectMany(value => ((value as IDictionary)?.Values ?? value as IList)?.Cast<object?>() ?? [value]));

    public CapturedObjects Union(CapturedObjects other) =>
        ReferenceEquals(this, other) || _objects.IsSupersetOf(other._objects) ? this : new(_objects.Concat(other._objects));

    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj) || (obj is CapturedObjects other && _objects.SetEquals(other._objects));

    public override int GetHashCode() => Count;
}
