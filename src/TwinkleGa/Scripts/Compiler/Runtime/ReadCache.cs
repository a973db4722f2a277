using System.Collections;
using System.Collections.Concurrent;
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

    private static readonly ConcurrentDictionary<string, int> Ways = [];
    private static int _lastWay;
    private static long _scriptsRun;

    /// <summary>The first stays empty. They lie close together, which counts for more than the step through a slot.</summary>
    private KeptRead[] _entries = new KeptRead[1];
    private int _count = 1;
    private int[] _slots = new int[2];
    private int _shift = 63;
    private long _scriptsSeen = Volatile.Read(ref _scriptsRun);
    private bool _hasBeenCalled;
    private bool _isKeeping;
    private bool _isUnfit;

    /// <summary>Call it after any script has had its turn, be it a block in PowerShell or a later command in the pipeline.</summary>
    public static void InvalidateAll() => Interlocked.Increment(ref _scriptsRun);

    /// <summary>The number for a way to read, such as one property. Its remainder by 4 is the count of inputs.</summary>
    public static int NumberOf(string way, int inputs) => 4 * Ways.GetOrAdd(way, _ => Interlocked.Increment(ref _lastWay)) + inputs;

    [MethodImpl(Guard.Inline)]
    public static bool TryGet(ReadCache cache, int way, Any first, Any second, Any third, out Any value)
    {
        var position = Elements.GetWithin(Elements.Of(cache._slots), cache.FirstSlot(way, first, second, third));
        ref var entry = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(cache._entries), (uint)position);
        if (!entry.Holds(way, first, second, third))
        {
            entry = ref cache._entries[position == 0 ? 0 : cache.Find(way, first, second, third)];
            if (entry.Way == 0)
            {
                value = default;
                return false;
            }
        }

        value = entry.Value;
        return true;
    }

    /// <summary>Call it with each input of a read that has missed.</summary>
    [MethodImpl(Guard.Inline)]
    public static void Note(ReadCache cache, Any input) => cache._isUnfit = cache._isKeeping && (cache._isUnfit || IsUnfit(input));

    /// <summary>Keeps the value of a read that <see cref="TryGet"/> has just missed, and gives it back.</summary>
    [MethodImpl(Guard.OutOfLine)]
    public static Any Keep(ReadCache cache, int way, Any first, Any second, Any third, Any value)
    {
        var isKept = cache._isKeeping && !cache._isUnfit
            && value.Reference is not (AnyList or OwnTable or string { Length: > LongestText });
        cache._isUnfit = false;
        return isKept ? cache.Add(new(NumericText.Parsed(value), way, first, second, third)) : value;
    }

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

    /// <summary>A fraction seldom comes again. The script may change what it has made, and other threads a synchronized table.</summary>
    [MethodImpl(Guard.OutOfLine)]
    private static bool IsUnfit(Any input) => input.Kind is AnyKind.Real or AnyKind.Wide
        || input.Reference is AnyList or OwnTable or TrialFields or ICollection { IsSynchronized: true };

    /// <summary>An address costs nothing to hash. Once the collector has moved an object, it is missed and read again.</summary>
    [MethodImpl(Guard.Inline)]
    private static ulong Bits(object? reference, Any input) =>
        input.Kind >= AnyKind.Text ? Unsafe.As<object?, nuint>(ref reference) : (ulong)(long)input.Number;

    [MethodImpl(Guard.Inline)]
    private int FirstSlot(int way, Any first, Any second, Any third)
    {
        var hash = (Bits(first.Reference, first) + ((ulong)way << 12)) * 0x9E3779B97F4A7C15
            ^ Bits(second.Reference, second) * 0xC2B2AE3D27D4EB4F
            ^ Bits(third.Reference, third) * 0xD6E8FEB86659FD93;
        return (int)(hash >> _shift);
    }

    /// <summary>The slot of the entry, or else the empty one where it belongs.</summary>
    [MethodImpl(Guard.OutOfLine)]
    private ref int Find(int way, Any first, Any second, Any third)
    {
        var slot = FirstSlot(way, first, second, third);
        while (_slots[slot] != 0 && !_entries[_slots[slot]].Holds(way, first, second, third))
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return ref _slots[slot];
    }

    [MethodImpl(Jit.Hot)]
    private Any Add(in KeptRead entry)
    {
        if (_count == MostEntries)
        {
            Clear();
        }
        else if (_count == _entries.Length)
        {
            Grow();
        }

        Find(entry.Way, entry.First, entry.Second, entry.Third) = _count;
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
            Find(entry.Way, entry.First, entry.Second, entry.Third) = position;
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

    private readonly record struct KeptRead(Any Value, int Way, Any First, Any Second, Any Third)
    {
        /// <summary>The way and most kinds are constants where this is inlined, which leaves one comparison for each input.</summary>
        [MethodImpl(Guard.Inline)]
        public bool Holds(int way, Any first, Any second, Any third) =>
            Way == way && AreSame(First, first) && (way % 4 < 2 || AreSame(Second, second)) && (way % 4 < 3 || AreSame(Third, third));

        [MethodImpl(Guard.Inline)]
        private static bool AreSame(Any kept, Any wanted) =>
            wanted.Kind >= AnyKind.Text ? kept.Reference == wanted.Reference : kept.Kind == wanted.Kind && kept.Number == wanted.Number;
    }
}
