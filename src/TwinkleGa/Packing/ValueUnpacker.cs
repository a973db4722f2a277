using System.Collections;
using System.Globalization;
using System.Text.Json;

namespace TwinkleGa.Packing;

/// <summary>Makes the value that <see cref="ValuePacker"/> wrote.</summary>
internal sealed class ValueUnpacker(Func<JsonElement, object> unpackBlock)
{
    /// <summary>For a file, whose script blocks stay text.</summary>
    public static ValueUnpacker Lenient { get; } = new(block => block.GetString()!);

    /// <summary>True for what reading malformed JSON can throw, here or in System.Text.Json.</summary>
    public static bool IsMalformed(Exception error) => error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException
        or InvalidCastException or ArgumentException or IndexOutOfRangeException or OverflowException or System.Xml.XmlException or FaultException;

    public object? Unpack(JsonElement packed) => packed.ValueKind switch
    {
        JsonValueKind.True or JsonValueKind.False => packed.GetBoolean(),
        JsonValueKind.String => packed.GetString(),
        JsonValueKind.Number => packed.TryGetInt32(out var whole) ? whole : (object)packed.GetDouble(),
        JsonValueKind.Array => new VectorValue(UnpackAll(packed)),
        JsonValueKind.Object => UnpackTagged(packed.GetProperty("Type").GetString()!, packed.GetProperty("Value"), packed),
        _ => null,
    };

    private static object Parse(string text, Type type) =>
        type == typeof(DateTime) ? DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind)
        : type == typeof(SwitchParameter) ? new SwitchParameter(bool.Parse(text))
        : LanguagePrimitives.ConvertTo(text, type, CultureInfo.InvariantCulture);

    private static object? Fit(object? element, Type type) => type == typeof(PSObject) && element is not null ? PSObject.AsPSObject(element) : element;

    private static Array ToArray(object?[] elements, Type elementType, int[] lengths)
    {
        var (array, indices) = (Array.CreateInstance(elementType, lengths), new int[lengths.Length]);
        foreach (var element in elements)
        {
            array.SetValue(Fit(element, elementType), indices);
            for (var axis = lengths.Length - 1; axis >= 0 && ++indices[axis] == lengths[axis]; axis--)
            {
                indices[axis] = 0;
            }
        }

        return array;
    }

    private static object ToCollection(Type type, object?[] elements, JsonElement notes)
    {
        if (type.IsArray)
        {
            int[] lengths = notes.TryGetProperty(PackedTypes.Lengths, out var given) ? [.. given.EnumerateArray().Select(length => length.GetInt32())] : [elements.Length];
            return ToArray(elements, type.GetElementType()!, lengths);
        }

        var (keyType, valueType) = (type.GenericTypeArguments.FirstOrDefault(typeof(object)), type.GenericTypeArguments.LastOrDefault(typeof(object)));
        object[] comparer = notes.TryGetProperty(PackedTypes.IgnoreCase, out _) && (keyType == typeof(string) || !type.IsGenericType) ? [StringComparer.OrdinalIgnoreCase] : [];
        if (!typeof(IDictionary).IsAssignableFrom(type))
        {
            return Activator.CreateInstance(type, [ToArray(elements, valueType, [elements.Length]), .. comparer])!;
        }

        var table = (IDictionary)Activator.CreateInstance(type, comparer)!;
        foreach (var pair in elements.Chunk(2))
        {
            table[pair[0]!] = Fit(pair[1], valueType);
        }

        return notes.TryGetProperty(PackedTypes.Synchronized, out _) ? Hashtable.Synchronized((Hashtable)table) : table;
    }

    private object?[] UnpackAll(JsonElement elements) => [.. elements.EnumerateArray().Select(Unpack)];

    private object? UnpackTagged(string typeName, JsonElement value, JsonElement notes) => typeName switch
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
