using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Dynamic;
using System.Reflection;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>The values that have named fields: dictionaries, custom objects, and instances of a class.</summary>
internal static class Records
{
    private static readonly ConcurrentDictionary<Type, Dictionary<string, FieldInfo>> Classes = [];

    [MethodImpl(Guard.Inline)]
    public static bool IsRecord(object? value) =>
        value is OwnTable or PSObject or TrialFields || AsDictionary(value) is not null || FieldsOf(value) is { Count: > 0 };

    /// <summary>Null for all but the dictionaries that run no code of the user's when they are read.</summary>
    [MethodImpl(Jit.Hot)]
    public static IDictionary? AsDictionary(object? value) =>
        value is Hashtable or OrderedDictionary || (value is IDictionary && value.GetType().Name == typeof(Dictionary<,>).Name)
            ? (IDictionary)value
            : null;

    /// <summary>The public fields of a class, and those behind its automatic properties. Other properties run code.</summary>
    public static Dictionary<string, FieldInfo>? FieldsOf(object? value) =>
        value is null or ValueType or IEnumerable or IEnumerator or AnyList or OwnTable or TrialFields
            ? null
            : Classes.GetOrAdd(value.GetType(), FindFields);

    /// <summary>The values that compiled code can reach from a record or a list in one step, except for arrays of numbers.</summary>
    public static IEnumerable<object?> PartsOf(object value) => value switch
    {
        PSObject => InstanceMembers.Of(value)?.Values.OfType<PSNoteProperty>().Select(note => note.Value) ?? [],
        Array when value.GetType().GetElementType()!.IsValueType => [],
        _ when AsDictionary(value) is { } table => table.Values.Cast<object?>().Concat(table.Keys.Cast<object?>()),
        _ when AnyList.IsKnown(value) => ((IEnumerable)value).Cast<object?>(),
        _ => FieldsOf(value)?.Values.Select(field => field.GetValue(value)) ?? [],
    };

    /// <summary>-eq on two records, which is true only for one and the same.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool AreSame(object? left, object? right)
    {
        Guard.Require(left is not null && right is not null && left.GetType() == right.GetType());
        Guard.Require(left is PSObject or Hashtable or OrderedDictionary || (FieldsOf(left) is { Count: > 0 } && HasPlainEquality(left!)));

        // Two wrappers that share their properties are still two objects.
        return ReferenceEquals(left, right);
    }

    /// <summary>A key as PowerShell hands it to a table.</summary>
    [MethodImpl(Jit.Hot)]
    public static object Key(Any key, bool isOrdered)
    {
        // An ordered table takes a number for a position.
        Guard.Require(key.Kind == AnyKind.Text || (!isOrdered && !key.IsNull && (key.Kind != AnyKind.Object || key.Reference is PSObject)));
        return Any.Box(key)!;
    }

    private static bool HasPlainEquality(object value) =>
        value.GetType().GetMethod(nameof(Equals), [typeof(object)])!.DeclaringType == typeof(object);

    private static Dictionary<string, FieldInfo> FindFields(Type type)
    {
        const BindingFlags Public = BindingFlags.Instance | BindingFlags.Public;
        var fields = new Dictionary<string, FieldInfo>(StringComparer.OrdinalIgnoreCase);

        // PowerShell has adapters of its own for many of .NET's types, and for dynamic objects.
        if (type.Namespace?.Split('.')[0] is "System" or "Microsoft" || type.IsAssignableTo(typeof(IDynamicMetaObjectProvider)))
        {
            return fields;
        }

        foreach (var member in type.GetMembers(Public).GroupBy(member => member.Name, fields.Comparer).Where(name => name.Count() == 1))
        {
            var field = member.First() switch
            {
                FieldInfo plain => plain,
                PropertyInfo { GetMethod: { IsPublic: true } getter, DeclaringType: { } owner } property
                    when owner.Assembly.IsDynamic || getter.IsDefined(typeof(CompilerGeneratedAttribute)) =>
                    owner.GetField($"<{property.Name}>k__BackingField", BindingFlags.Instance | BindingFlags.NonPublic),
                _ => null,
            };
            if (field is not null)
            {
                fields[member.Key] = field;
            }
        }

        return fields;
    }
}
