using System.Collections;
using System.Globalization;
using System.Text.Json;

namespace TwinkleGa.Packing;

/// <summary>Makes the value that <see cref="ValuePacker"/> wrote.</summary>
/// <param name="unpackBlock">Gives the value for a script block's JSON.</param>
/// <param name="fallsBackToText">Whether a value that this process cannot rebuild is given as its stored text, or is an error.</param>
internal sealed class ValueUnpacker(Func<JsonElement, object> unpackBlock, bool fallsBackToText = false)
{
    /// <summary>For a file, whose script blocks stay text, and which must open without the types that its writer had.</summary>
    public static ValueUnpacker Lenient { get; } = new(block => block.GetString()!, fallsBackToText: true);

    /// <summary>True for what reading malformed JSON can throw, here or in System.Text.Json.</summary>
    public static bool IsMalformed(Exception error) =>
        error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException or InvalidCastException
            or ArgumentException or IndexOutOfRangeException or OverflowException or System.Xml.XmlException or FaultException;

    public object? Unpack(JsonElement packed) => packed.ValueKind switch
    {
        JsonValueKind.True or JsonValueKind.False => packed.GetBoolean(),
        JsonValueKind.String => packed.GetString(),
        JsonValueKind.Number => packed.TryGetInt32(out var whole) ? whole : (object)packed.GetDouble(),
        JsonValueKind.Array => new VectorValue(UnpackAll(packed)),
        JsonValueKind.Object => UnpackTagged(packed),
        _ => null,
    };

    private static object Parse(string text, Type type) => type switch
    {
        _ when type == typeof(DateTime) => DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind),
        _ when type == typeof(SwitchParameter) => new SwitchParameter(bool.Parse(text)),
        _ => LanguagePrimitives.ConvertTo(text, type, CultureInfo.InvariantCulture),
    };

    private static object? AsElementOf(Type type, object? element) =>
        type == typeof(PSObject) && element is not null ? PSObject.AsPSObject(element) : element;

    private static Array ToArray(object?[] elements, Type elementType, int[] lengths)
    {
        var array = Array.CreateInstance(elementType, lengths);
        var indices = new int[lengths.Length];
        foreach (var element in elements)
        {
            array.SetValue(AsElementOf(elementType, element), indices);
            for (var axis = lengths.Length - 1; axis >= 0; axis--)
            {
                indices[axis]++;
                if (indices[axis] < lengths[axis])
                {
                    break;
                }

                indices[axis] = 0;
            }
        }

        return array;
    }

    private static object ToCollection(Type type, object?[] elements, JsonElement notes)
    {
        if (type.IsArray)
        {
            int[] lengths = notes.TryGetProperty(PackedTypes.Lengths, out var given)
                ? [.. given.EnumerateArray().Select(length => length.GetInt32())]
                : [elements.Length];
            return ToArray(elements, type.GetElementType()!, lengths);
        }

        var keyType = type.GenericTypeArguments.FirstOrDefault(typeof(object));
        var valueType = type.GenericTypeArguments.LastOrDefault(typeof(object));
        var ignoresCase = notes.TryGetProperty(PackedTypes.IgnoreCase, out _) && (keyType == typeof(string) || !type.IsGenericType);
        object[] comparer = ignoresCase ? [StringComparer.OrdinalIgnoreCase] : [];
        if (!typeof(IDictionary).IsAssignableFrom(type))
        {
            return Activator.CreateInstance(type, [ToArray(elements, valueType, [elements.Length]), .. comparer])!;
        }

        var table = (IDictionary)Activator.CreateInstance(type, comparer)!;
        foreach (var pair in elements.Chunk(2))
        {
            table[pair[0]!] = AsElementOf(valueType, pair[1]);
        }

        return notes.TryGetProperty(PackedTypes.Synchronized, out _) ? Hashtable.Synchronized((Hashtable)table) : table;
    }

    private object?[] UnpackAll(JsonElement elements) => [.. elements.EnumerateArray().Select(Unpack)];

    private object? UnpackTagged(JsonElement packed)
    {
        var typeName = packed.GetProperty("Type").GetString()!;
        var value = packed.GetProperty("Value");
        try
        {
            return Rebuild(typeName, value, packed);
        }
        catch (Exception error) when (fallsBackToText && (IsMalformed(error) || error is RuntimeException or IOException))
        {
            // Such as an enum of an assembly that is not loaded, or Clixml nested deeper than PowerShell reads it.
            return value.ToString();
        }
    }

    private object? Rebuild(string typeName, JsonElement value, JsonElement notes) => typeName switch
    {
        PackedTypes.Block => unpackBlock(value),
        PackedTypes.Clixml => PSSerializer.Deserialize(value.GetString()),
        PackedTypes.Custom => UnpackCustom(value),
        _ => (Type.GetType(typeName) ?? LanguagePrimitives.ConvertTo<Type>(typeName)) switch
        {
            var scalar when PackedTypes.IsScalar(scalar) => Parse(value.GetString()!, scalar),
            var collection when PackedTypes.IsCollection(collection) => ToCollection(collection, UnpackAll(value), notes),
            _ => throw new JsonException($"A value cannot be a {typeName}."),
        },
    };

    private PSObject UnpackCustom(JsonElement fields)
    {
        var custom = new PSObject();
        foreach (var field in fields.EnumerateObject())
        {
            custom.Properties.Add(new PSNoteProperty(field.Name, Unpack(field.Value)));
        }

        return custom;
    }
}
