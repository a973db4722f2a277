using System.Collections;

namespace TwinkleGa.Scripts.Compiler.Runtime;

internal enum TableKind
{
    Hashtable,
    Ordered,
    CustomObject,

    /// <summary>Stands for some of the properties of a .NET object, such as the one that Measure-Object outputs.</summary>
    Partial,
}

/// <summary>A hashtable or an object that the script has made. It is far cheaper to make than PowerShell's own.</summary>
/// <param name="keys">Shared by all that one literal makes, and so never written to.</param>
internal sealed class OwnTable(TableKind kind, object[] keys, Any[] values)
{
    /// <summary>Up to here, going through the keys is as quick as hashing one.</summary>
    private const int MostUnindexedKeys = 8;

    private static readonly StringComparer Comparer = StringComparer.OrdinalIgnoreCase;
    private readonly int _firstCount = keys.Length;
    private object[] _keys = keys;
    private Any[] _values = values;
    private Hashtable? _index;
    private int _version;

    /// <summary>Whether a value was replaced since the last key came. A full Hashtable grows even then, and its order changes.</summary>
    private bool _wasOverwritten;

    public TableKind Kind => kind;

    public bool IsDictionary => kind <= TableKind.Ordered;

    public int Count { get; private set; } = keys.Length;

    /// <summary>The first <see cref="Count"/> are in use. The array stays the same only as long as the keys do.</summary>
    public object[] Keys => _keys;

    public Any this[int position] => _values[position];

    [MethodImpl(Guard.Inline)]
    public static Any New(TableKind kind, object[] keys, Any[] values) => Any.OfObject(new OwnTable(kind, keys, values));

    /// <summary>-1 for a key that is not there.</summary>
    [MethodImpl(Jit.Hot)]
    public int Find(object key)
    {
        if (Count > MostUnindexedKeys)
        {
            return Index()[key] is int found ? found : -1;
        }

        // A key is usually the very object that was stored.
        for (var position = 0; position < Count; position++)
        {
            if (ReferenceEquals(_keys[position], key))
            {
                return position;
            }
        }

        for (var position = 0; position < Count; position++)
        {
            if (Comparer.Equals(_keys[position], key))
            {
                return position;
            }
        }

        return -1;
    }

    [MethodImpl(Jit.Hot)]
    public void Set(object key, Any value)
    {
        var position = Find(key);
        Guard.Require(IsDictionary || (position >= 0 && kind == TableKind.CustomObject));
        if (position < 0)
        {
            position = AddKey(key);
        }
        else if (kind == TableKind.Ordered && !key.Equals(_keys[position]))
        {
            // An ordered table takes on the latest spelling of a key.
            _keys = [.. _keys];
            _keys[position] = key;
        }
        else if (!_wasOverwritten)
        {
            _wasOverwritten = true;
            OverwriteInIndex();
        }

        _values[position] = Any.Stored(value);
        _version++;
    }

    /// <summary>One value for each entry, in the order in which PowerShell's table would give them.</summary>
    public Any View(Func<object, Any, Any> select)
    {
        var positions = kind == TableKind.Hashtable ? Index().Values.Cast<int>() : Enumerable.Range(0, Count);
        Any[] items = [.. positions.Select(position => select(_keys[position], _values[position]))];
        var version = _version;
        return Any.OfObject(new TableView(items, () => _version == version));
    }

    private int AddKey(object key)
    {
        Guard.Require(Count < Elements.Longest);
        if (Count == _keys.Length)
        {
            Array.Resize(ref _keys, Math.Max(MostUnindexedKeys, 2 * Count));
            Array.Resize(ref _values, _keys.Length);
        }

        _wasOverwritten = false;
        _keys[Count] = key;
        _index?.Add(key, Any.Box(Any.Of(Count)));
        return Count++;
    }

    private void OverwriteInIndex()
    {
        if (_wasOverwritten && _index is not null)
        {
            _index[_keys[0]] = _index[_keys[0]];
        }
    }

    /// <summary>It is made and filled as PowerShell's would be, and so has the same order.</summary>
    private Hashtable Index()
    {
        if (_index is null)
        {
            _index = new Hashtable(_firstCount, Comparer);
            for (var position = 0; position < Count; position++)
            {
                _index.Add(_keys[position], Any.Box(Any.Of(position)));
            }

            OverwriteInIndex();
        }

        return _index;
    }
}

/// <summary>A copy of a table's keys or values. PowerShell's own view is live, so the copy is good only until the table changes.</summary>
internal sealed class TableView(Any[] items, Func<bool> isCurrent) : AnyList
{
    public override Type Type => typeof(ICollection);

    public override int Count => isCurrent() ? items.Length : throw new HandOverException();

    public override bool HasPositions => false;

    public override Any this[int index] => items[index];
}
