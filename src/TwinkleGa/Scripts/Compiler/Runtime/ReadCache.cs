using System.Collections;
using System.Numerics;
using System.Runtime.InteropServices;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>
/// What one thread's compiled code has read from the caller's data, with numbers in text already parsed. Compiled code changes no
/// such data, so the entries hold until some script has run.
/// </summary>
/// <param name="isInRun">Outside a run, a script may have had its turn unnoticed between any two calls.</param>
internal sealed class ReadCache(bool isInRun)
{
    private const int FewestEntries = 1 << 5;
    private const int MostEntries = 1 << 18;
    private const int LongestText = 200;

    /// <summary>So sparse that the first slot tried is nearly always the right one.</summary>
    private const int SlotsPerEntry = 8;

    private static long _scriptsRun;

    /// <summary>The first stays empty. They lie close together, which counts for more than the step through a slot.</summary>
    private CachedRead[] _entries = new CachedRead[1];
    private int _count = 1;
    private int[] _slots = new int[2];
    private int _shift = 63;
    private long _scriptsSeen = Volatile.Read(ref _scriptsRun);
    private bool _hasBeenCalled;
    private bool _isKeeping;

    /// <summary>Call it after any script has had its turn, be it a block in PowerShell or a later command in the pipeline.</summary>
    public static void InvalidateAll() => Interlocked.Increment(ref _scriptsRun);

    /// <param name="read">Tells apart the ways to read one target, such as its properties. It is above 0.</param>
    /// <param name="key">$null for a read that has none.</param>
    [MethodImpl(Guard.Inline)]
    public static bool TryGet(ReadCache cache, object? target, int read, Any key, out Any value)
    {
        var position = Elements.GetWithin(Elements.Of(cache._slots), cache.FirstSlot(target, read, key));
        ref var entry = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(cache._entries), (uint)position);
        if (!entry.Holds(target, read, key))
        {
            entry = ref cache._entries[cache.Find(target, read, key.Kind, key.Number, key.Reference)];
            if (entry.Target is null)
            {
                value = default;
                return false;
            }
        }

        value = entry.Value;
        return true;
    }

    /// <summary>Keeps the value of a read that <see cref="TryGet"/> has just missed, and gives it back.</summary>
    [MethodImpl(Guard.OutOfLine)]
    public static Any Keep(ReadCache cache, object? target, int read, Any key, Any value) => cache.Takes(target, key, value)
        ? cache.Add(new(target, read, key.Kind, key.Number, key.Reference, NumericText.Parsed(value)))
        : value;

    /// <summary>Call it before each call of the kernel.</summary>
    [MethodImpl(Guard.Inline)]
    public void DropIfStale()
    {
        var scriptsRun = Volatile.Read(ref _scriptsRun);

        // Where a script runs between any two calls, keeping would only cost time.
        _isKeeping = scriptsRun == _scriptsSeen && (isInRun || !_hasBeenCalled);
        _scriptsSeen = scriptsRun;
        _hasBeenCalled = true;
        if (!_isKeeping)
        {
            Clear();
        }
    }

    /// <summary>An address costs nothing to hash. Once the collector has moved an object, it is missed and read again.</summary>
    [MethodImpl(Guard.Inline)]
    private static ulong Address(object? value) => Unsafe.As<object?, nuint>(ref value);

    /// <summary>Not what the script itself makes and may change, nor a table that is meant for other threads to change.</summary>
    [MethodImpl(Guard.Inline)]
    private bool Takes(object? target, Any key, Any value) => _isKeeping
        && key.Kind is not (AnyKind.Real or AnyKind.Wide or AnyKind.Object)
        && target is not (null or AnyList or OwnTable or TrialFields or ICollection { IsSynchronized: true })
        && value.Reference is not (AnyList or OwnTable or string { Length: > LongestText });

    [MethodImpl(Guard.Inline)]
    private int FirstSlot(object? target, int read, Any key)
    {
        const ulong Golden = 0x9E3779B97F4A7C15;
        const ulong Mixer = 0xC2B2AE3D27D4EB4F;
        var number = BitOperations.RotateRight(BitConverter.DoubleToUInt64Bits(key.Number), 32);
        var hash = Address(target) + ((ulong)read << 40) + (key.Kind == AnyKind.Null ? 0 : (Address(key.Reference) + number) * Mixer);
        return (int)(hash * Golden >> _shift);
    }

    /// <summary>The slot of the entry, or else the empty one where it belongs. The key comes in parts, which stay in registers.</summary>
    [MethodImpl(Guard.OutOfLine)]
    private ref int Find(object? target, int read, AnyKind kind, double number, object? reference)
    {
        var key = new Any(kind, number, reference);
        var slot = FirstSlot(target, read, key);
        while (_slots[slot] != 0 && !_entries[_slots[slot]].Holds(target, read, key))
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return ref _slots[slot];
    }

    [MethodImpl(Jit.Hot)]
    private Any Add(in CachedRead entry)
    {
        if (_count == MostEntries)
        {
            Clear();
        }
        else if (_count == _entries.Length)
        {
            Grow();
        }

        Find(entry.Target, entry.Read, entry.Kind, entry.Number, entry.Reference) = _count;
        _entries[_count++] = entry;
        return entry.Value;
    }

    private void Grow()
    {
        Array.Resize(ref _entries, Math.Max(FewestEntries, 2 * _count));
        _slots = new int[_entries.Length * SlotsPerEntry];
        _shift = 64 - BitOperations.Log2((uint)_slots.Length);
        for (var position = 1; position < _count; position++)
        {
            var entry = _entries[position];
            Find(entry.Target, entry.Read, entry.Kind, entry.Number, entry.Reference) = position;
        }
    }

    private void Clear()
    {
        if (_count > 1)
        {
            Array.Clear(_slots);
            Array.Clear(_entries, 0, _count);
            _count = 1;
        }
    }

    private readonly record struct CachedRead(object? Target, int Read, AnyKind Kind, double Number, object? Reference, Any Value)
    {
        [MethodImpl(Guard.Inline)]
        public bool Holds(object? target, int read, Any key) => Target == target && Read == read && Kind == key.Kind
            && (key.Kind == AnyKind.Null || (Reference == key.Reference && Number == key.Number));
    }
}
