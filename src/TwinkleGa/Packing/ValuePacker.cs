using System.Collections;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TwinkleGa.Arguments;

namespace TwinkleGa.Packing;

/// <summary>
/// Writes a value as JSON from which <see cref="ValueUnpacker"/> makes one of the same type. PowerShell's own serializer
/// would turn a double[] into an ArrayList, and an object that it cannot rebuild into a bag of properties.
/// </summary>
/// <param name="packBlock">Gives the JSON for a script block.</param>
/// <param name="packOther">Gives the JSON for a value that cannot be rebuilt, or throws.</param>
internal sealed class ValuePacker(Func<ScriptBlock, JsonNode> packBlock, Func<object, JsonNode> packOther)
{
    // Ends a value that holds itself.
    private const int Deepest = 12;

    /// <summary>For a file: what cannot be rebuilt is kept as Export-Clixml would keep it.</summary>
    public static ValuePacker Lenient { get; } =
        new(block => block.ToString(), other => Tagged(PackedTypes.Clixml, PSSerializer.Serialize(other)));

    public static JsonObject Tagged(string type, JsonNode? value) => new() { ["Type"] = type, ["Value"] = value };

    public JsonNode? Pack(object? value)
    {
        try
        {
            return Pack(value, 0);
        }
        catch (TooDeepException)
        {
            // Giving up on the whole is what keeps a web of objects from taking exponential time.
            return packOther(Values.Unwrap(value)!);
        }
    }

    private static JsonNode Real(double number)
    {
        // The decimal point is what tells it from an int.
        var text = number.ToString("R", CultureInfo.InvariantCulture);
        return JsonNode.Parse(text.AsSpan().ContainsAny('.', 'E') ? text : $"{text}.0")!;
    }

    private static string Text(object scalar) => scalar switch
    {
        DateTime or DateTimeOffset => ((IFormattable)scalar).ToString("o", CultureInfo.InvariantCulture),
        FileSystemInfo item => item.FullName,
        Uri address => address.OriginalString,
        _ => Values.Text(scalar),
    };

    // A table does not tell its comparer, but shows it on any key whose letters can change case.
    private static bool IgnoresCase(IDictionary table)
    {
        var keys = table.Keys.OfType<string>().ToHashSet(StringComparer.Ordinal);
        var variants = keys.SelectMany(key => new[] { key.ToUpperInvariant(), key.ToLowerInvariant() });
        return variants.FirstOrDefault(variant => !keys.Contains(variant)) is { } other
            ? table.Contains(other)
            : keys.Count == 0 && !table.GetType().IsGenericType;
    }

    private JsonNode? Pack(object? wrapped, int depth) => Values.Unwrap(wrapped) switch
    {
        null => null,
        bool flag => flag,
        string text => text,
        int whole => whole,
        double real when double.IsFinite(real) => Real(real),
        VectorValue vector => PackAll(vector, depth),
        ScriptBlock block => Tagged(PackedTypes.Block, packBlock(block)),
        Regex { Options: not RegexOptions.None } pattern => packOther(pattern),
        var scalar when PackedTypes.IsScalar(scalar.GetType()) => Tagged(scalar.GetType().ToString(), Text(scalar)),
        _ when depth >= Deepest => throw new TooDeepException(),
        PSObject custom => PackCustom(custom, depth),
        Array array when PackedTypes.IsCollection(array.GetType()) => PackArray(array, depth),
        IDictionary table when table is Hashtable || PackedTypes.IsCollection(table.GetType()) => PackTable(table, depth),
        IEnumerable list when PackedTypes.IsCollection(list.GetType()) => PackList(list, depth),
        var other => packOther(other),
    };

    private static void FlagIf(bool isSo, JsonObject packed, string flag)
    {
        if (isSo)
        {
            packed[flag] = true;
        }
    }

    private JsonArray PackAll(IEnumerable elements, int depth) =>
        [.. elements.Cast<object?>().Select(element => Pack(element, depth + 1))];

    private JsonObject PackCustom(PSObject custom, int depth)
    {
        var fields = Values.Fields(custom).Select(field => KeyValuePair.Create(field.Key, Pack(field.Value, depth + 1)));
        return Tagged(PackedTypes.Custom, new JsonObject(fields));
    }

    private JsonObject PackList(IEnumerable list, int depth)
    {
        var packed = Tagged(list.GetType().ToString(), PackAll(list, depth));
        FlagIf(list is HashSet<string> set && set.Comparer.Equals("a", "A"), packed, PackedTypes.IgnoreCase);
        return packed;
    }

    private JsonObject PackArray(Array array, int depth)
    {
        var packed = Tagged(array.GetType().ToString(), PackAll(array, depth));
        if (array.Rank > 1)
        {
            packed[PackedTypes.Lengths] = PackAll(Enumerable.Range(0, array.Rank).Select(array.GetLength), depth);
        }

        return packed;
    }

    private JsonObject PackTable(IDictionary table, int depth)
    {
        var keys = table.Keys.Cast<object>();
        if (table is Hashtable)
        {
            // A hashtable's own order differs from process to process.
            keys = keys.OrderBy(Values.Text, StringComparer.Ordinal);
        }

        var pairs = PackAll(keys.SelectMany(key => new[] { key, table[key] }), depth);
        var type = table is Hashtable ? typeof(Hashtable) : table.GetType();
        var packed = Tagged(type.ToString(), pairs);
        FlagIf(IgnoresCase(table), packed, PackedTypes.IgnoreCase);
        FlagIf(table is Hashtable { IsSynchronized: true }, packed, PackedTypes.Synchronized);
        return packed;
    }

    private sealed class TooDeepException : Exception;
}
