using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Globalization;
using System.Linq.Expressions;
using TwinkleGa.Core;
using TwinkleGa.Core.Problems.Domains;

namespace TwinkleGa;

/// <summary>
/// The value of a variable with -For or -Into: a read-only dictionary, in which a missing key is an error. Its text names every
/// key and keeps every digit, so that it survives Export-Csv. Exporters see an <see cref="IDictionary"/> whose keys are all text.
/// </summary>
[SuppressMessage("Design", "CA1010", Justification = "PowerShell's exporters know only the untyped interface.")]
[SuppressMessage("Naming", "CA1710", Justification = "It is named like VectorValue.")]
public sealed class KeyedValue : IDictionary, IDynamicMetaObjectProvider
{
    /// <summary>The properties that never stand for a key.</summary>
    internal static readonly HashSet<string> Members = new(StringComparer.OrdinalIgnoreCase)
    {
        nameof(Keys), nameof(Values), nameof(Count), "PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames",
    };

    private readonly string _owner;
    private readonly KeyList _keys;
    private readonly Func<int, object?> _create;
    private readonly Func<int, string>? _textAt;
    private readonly object?[] _values;

    /// <param name="owner">For messages: "Make", or "Duty[Ann]".</param>
    /// <param name="create">Makes a value when it is first read.</param>
    /// <param name="textAt">By default, the value's own text.</param>
    internal KeyedValue(string owner, KeyList keys, Func<int, object?> create, Func<int, string>? textAt = null)
    {
        _owner = owner;
        _keys = keys;
        _create = create;
        _textAt = textAt;
        _values = new object?[keys.Count];
    }

    public int Count => _keys.Count;

    public object[] Keys => [.. _keys.Keys];

    public object?[] Values => [.. Enumerable.Range(0, Count).Select(At)];

    ICollection IDictionary.Keys => Array.AsReadOnly(_keys.Texts);

    ICollection IDictionary.Values => Values;

    bool IDictionary.IsFixedSize => true;

    bool IDictionary.IsReadOnly => true;

    bool ICollection.IsSynchronized => false;

    object ICollection.SyncRoot => this;

    /// <summary>What exporters get in place of each value, where that would not survive them.</summary>
    internal Func<int, object?>? Exported { get; init; }

    private IEnumerable<DictionaryEntry> Entries => _keys.Texts.Select((key, index) => new DictionaryEntry(key, (Exported ?? At)(index)));

    object? IDictionary.this[object key]
    {
        get => _keys.IndexOf(key) is >= 0 and var index ? At(index) : null;
        set => throw ReadOnly();
    }

    public bool Contains(object key) => _keys.IndexOf(key) >= 0;

    public bool ContainsKey(object key) => Contains(key);

    public IEnumerator GetEnumerator() => _keys.Keys.Select((key, index) => new DictionaryEntry(key, At(index))).GetEnumerator();

    public override string ToString() =>
        KeyedText.Join(_keys, _textAt ?? (index => Convert.ToString(At(index), CultureInfo.InvariantCulture)!));

    IDictionaryEnumerator IDictionary.GetEnumerator() =>
        ((IDictionary)Entries.ToDictionary(entry => entry.Key, entry => entry.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IDictionary)this).GetEnumerator();

    void ICollection.CopyTo(Array array, int index) => Entries.ToArray().CopyTo(array, index);

    void IDictionary.Add(object key, object? value) => throw ReadOnly();

    void IDictionary.Clear() => throw ReadOnly();

    void IDictionary.Remove(object key) => throw ReadOnly();

    DynamicMetaObject IDynamicMetaObjectProvider.GetMetaObject(Expression parameter) => new Binding(parameter, this);

    private object? At(int index) => _values[index] ??= _create(index);

    /// <summary>Several keys give their values, as with any dictionary in PowerShell.</summary>
    private object? Get(object? key) => _keys.IndexOf(key) switch
    {
        >= 0 and var index => At(index),
        _ when key is Array several => several.Cast<object?>().Select(Get).ToArray(),
        _ => throw _keys.Missing(_owner, key),
    };

    private FaultException ReadOnly() =>
        Fault.Of(FaultKind.InvalidOperation, "ReadOnlyVariable", $"${_owner} cannot be changed. Copy its values to a table of your own.");

    /// <summary>PowerShell turns an indexer's exception and a missing property into $null, but lets a dynamic object throw.</summary>
    private sealed class Binding(Expression parameter, KeyedValue value) : DynamicMetaObject(parameter, BindingRestrictions.Empty, value)
    {
        private Expression Self => Expression.Convert(Expression, typeof(KeyedValue));

        public override DynamicMetaObject BindGetIndex(GetIndexBinder binder, DynamicMetaObject[] indexes)
        {
            var keys = Array.ConvertAll(indexes, index => Expression.Convert(index.Expression, typeof(object)));
            return Read(keys is [var only] ? only : Expression.NewArrayInit(typeof(object), keys));
        }

        public override DynamicMetaObject BindGetMember(GetMemberBinder binder) => binder.Name switch
        {
            var name when !Members.Contains(name) => Read(Expression.Constant(name)),
            ['P' or 'p', ..] => base.BindGetMember(binder),
            var name => Bound(Expression.Convert(Expression.Property(Self, name), typeof(object))),
        };

        public override DynamicMetaObject BindSetIndex(SetIndexBinder binder, DynamicMetaObject[] indexes, DynamicMetaObject value) =>
            Refuse();

        public override DynamicMetaObject BindSetMember(SetMemberBinder binder, DynamicMetaObject value) => Refuse();

        private DynamicMetaObject Read(Expression key) => Bound(Expression.Call(Self, nameof(Get), null, key));

        private DynamicMetaObject Refuse() => Bound(Expression.Throw(Expression.Call(Self, nameof(ReadOnly), null), typeof(object)));

        private DynamicMetaObject Bound(Expression result) => new(result, BindingRestrictions.GetTypeRestriction(Expression, LimitType));
    }
}
