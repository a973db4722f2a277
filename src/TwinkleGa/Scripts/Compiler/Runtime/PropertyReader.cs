using System.Collections;
using System.Collections.Specialized;
using System.Reflection;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>Reads `.Name` at one place in a script. Threads share it.</summary>
internal sealed class PropertyReader(string name)
{
    private static readonly HashSet<string> DictionaryMembers = new(
        typeof(Hashtable).GetMembers().Concat(typeof(OrderedDictionary).GetMembers()).Select(member => member.Name),
        StringComparer.OrdinalIgnoreCase);

    private readonly bool _isSize = IsSize(name);
    private readonly bool _isCount = Is(name, "Count");
    private int _way;
    private Type? _listWithoutIt;

    /// <summary>Count and Length, which PowerShell gives to every value.</summary>
    public static bool IsSize(string name) => Is(name, "Count") || Is(name, "Length");

    /// <summary>The other members that PowerShell gives to every value.</summary>
    public static bool IsIntrinsic(string name) =>
        name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAME" or "PSTYPENAMES";

    /// <summary>PowerShell also shows the members of a type's interfaces, such as an array's Item and Add.</summary>
    public static bool HasMember(Type type, string name) => type.GetInterfaces().Prepend(type)
        .Any(owner => owner.GetMember(name, BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase).Length > 0);

    /// <summary>`$table.$name`. Only a record's own field is read, since no type data was checked for that name.</summary>
    [MethodImpl(Guard.OutOfLine)]
    public static Any ReadNamed(Any target, Any name, Frame frame)
    {
        var reader = new PropertyReader(Any.As<string>(name));
        Guard.Require(!IsIntrinsic(Any.As<string>(name)));
        var isFound = reader.TryField(reader.NotOverridden(target.Reference), out var value);
        return isFound ? value : reader.Missing(target.Reference as OwnTable, frame);
    }

    public static void Write(Any target, Any name, Any value)
    {
        var key = Any.As<string>(name);
        Guard.Require(!IsIntrinsic(key));
        Any.As<OwnTable>(target).Set(key, value);
    }

    [MethodImpl(Guard.OutOfLine)]
    public static Any Read(PropertyReader reader, Any target, Frame frame) =>
        reader.TryField(reader.NotOverridden(target.Reference), out var value) ? value : reader.ReadOther(target, frame);

    /// <summary>A property as a cmdlet finds it by name: on the object itself, and not among an ordered table's keys.</summary>
    [MethodImpl(Guard.OutOfLine)]
    public static Any ReadForCmdlet(PropertyReader reader, Any target)
    {
        var isFound = reader.TryField(reader.NotOverridden(target.Reference), out var value);
        var isOrdered = target.Reference is not PSObject and (OwnTable { Kind: TableKind.Ordered } or (IDictionary and not Hashtable));
        Guard.Require(isFound && !isOrdered && !value.IsNull);
        return value;
    }

    /// <summary>False unless the target is a record that has this field.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryField(object? target, out Any value)
    {
        value = default;
        switch (target)
        {
            case PSObject custom:
                var note = InstanceMembers.Of(custom)?[name] as PSNoteProperty;
                var isPlain = note?.GetType() == typeof(PSNoteProperty);
                value = isPlain ? Any.OfBoxed(note!.Value) : default;
                return isPlain;
            case OwnTable table:
                var position = table.Find(name);
                value = position < 0 ? default : table[position];
                return position >= 0;
            case TrialFields trial:
                return trial.TryRead(name, out value);
            case null or AnyList:
                return false;
        }

        if (Records.AsDictionary(target) is { } dictionary)
        {
            value = Any.OfBoxed(dictionary[name]);
            return value.Kind != AnyKind.Null || dictionary.Contains(name);
        }

        var field = Records.FieldsOf(target)?.GetValueOrDefault(name);
        value = Any.OfBoxed(field?.GetValue(target));
        return field is not null;
    }

    [MethodImpl(Guard.Inline)]
    private static bool Is(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);

    /// <summary>A member from Add-Member comes before a table's key, a class's field and a list's elements.</summary>
    [MethodImpl(Guard.Inline)]
    private object? NotOverridden(object? target)
    {
        Guard.Require(target is null or PSObject or OwnTable or TrialFields or AnyList or string
            || InstanceMembers.Of(target)?.Contains(name) != true);
        return target;
    }

    [MethodImpl(Jit.Hot)]
    private Any ReadOther(Any target, Frame frame)
    {
        if (AnyList.Of(target) is { } list)
        {
            var hasSize = _isCount || (_isSize && (list.Type.IsArray || list.Type == typeof(VectorValue)));
            return hasSize ? Any.Of(list.Count) : ReadEach(list, frame);
        }

        if (target.Reference is OwnTable { IsDictionary: true } || Records.AsDictionary(target.Reference) is not null)
        {
            return ReadDictionary(target, frame);
        }

        if (_isSize && !_isCount && target.Reference is string text)
        {
            return Any.Of(text.Length);
        }

        // Strict mode makes an error of each of these.
        Guard.Require(!frame.IsStrict);
        if (!_isSize)
        {
            return target.Kind == AnyKind.Nothing ? default : throw new HandOverException();
        }

        Guard.Require(target.Kind != AnyKind.Object || target.Reference is OwnTable { Kind: TableKind.CustomObject } || IsPlain(target));
        return Any.Of(target.IsNull ? 0 : 1);
    }

    /// <summary>Whether a custom object has no member of this name, as a script property or from its type data.</summary>
    private bool IsPlain(Any target) =>
        target.Reference is PSObject custom ? custom.Members[name] is null : Records.FieldsOf(target.Reference) is { Count: > 0 }
            && !HasMember(target.Reference!.GetType(), name);

    private Any ReadDictionary(Any target, Frame frame)
    {
        if (_isCount)
        {
            return Any.Of(target.Reference is OwnTable table ? table.Count : ((IDictionary)target.Reference!).Count);
        }

        if (Is(name, nameof(IDictionary.Keys)))
        {
            return AnyMethods.View(target, (key, _) => Any.OfBoxed(key));
        }

        return Is(name, nameof(IDictionary.Values))
            ? AnyMethods.View(target, (_, value) => value)
            : Missing(target.Reference as OwnTable, frame);
    }

    /// <summary>The caller's tables may have members of their own, but the script's have none.</summary>
    private Any Missing(OwnTable? table, Frame frame)
    {
        Guard.Require(table is { IsDictionary: true } && !frame.IsStrict && !_isSize && !DictionaryMembers.Contains(name));
        return default;
    }

    /// <summary>Member enumeration: `$rows.Cpu`.</summary>
    [MethodImpl(Jit.Hot)]
    private Any ReadEach(AnyList list, Frame frame)
    {
        if (list.Type != _listWithoutIt)
        {
            var type = list is TableView ? typeof(Hashtable) : list.Type;
            Guard.Require(!HasMember(type, name));
            _listWithoutIt = list.Type;
        }

        _way = _way > 0 ? _way : ReadCache.NumberOf($"each {name}", inputs: 1);
        var values = default(Collector<Any>);
        for (var index = 0; index < list.Count; index++)
        {
            var record = list[index];
            if (!ReadCache.TryGet(frame.Reads, _way, record, default, default, out var value))
            {
                Guard.Require(TryField(NotOverridden(record.Reference), out value));
                ReadCache.Note(frame.Reads, record);
                value = ReadCache.Keep(frame.Reads, _way, record, default, default, value);
            }

            var inner = AnyList.Of(Any.Stored(value));
            for (var element = 0; element < (inner?.Count ?? 1); element++)
            {
                Collector.Add(ref values, AnyList.Current(value, inner, element));
            }
        }

        Guard.Require(values.Count > 0 || !frame.IsStrict);
        return values.Count == 0 ? default : Collector.Collapse(values);
    }
}
