using System.Collections;
using System.Dynamic;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts.Checks;

/// <summary>A sample that stands for values which exist only once the block runs.</summary>
internal enum Placeholder
{
    Unknown,

    /// <summary>Text that the block spells out, and so means as text.</summary>
    WrittenText,

    /// <summary>A row of a CSV file that the block itself reads.</summary>
    CsvRow,
    CsvCell,

    /// <summary>$_ where nothing has set it.</summary>
    NoItem,
}

/// <summary>The sample of a list of unknown length.</summary>
/// <param name="MayBeSingle">True for a pipeline's output, which is the element itself when there is only one.</param>
internal sealed record ListSample(object?[] Elements, bool MayBeSingle);

/// <summary>The sample of a table or custom object that a block makes.</summary>
internal sealed record FieldsSample(Dictionary<string, object?[]> Fields, bool IsTable);

/// <summary>
/// Questions about samples: the values that an expression can have, as far as they are known before it runs. No answer runs
/// the user's code, so the value of a computed property is unknown.
/// </summary>
internal static class Samples
{
    // A long collection holds data, and its first elements tell of the rest.
    private const int MostElements = 1000;

    public static object?[] Unknown { get; } = [Placeholder.Unknown];

    public static object?[] Real { get; } = [0.5];

    /// <summary>What comes of a fraction and something unknown.</summary>
    public static object?[] MaybeReal { get; } = [.. Real, .. Unknown];

    public static object?[] Whole { get; } = [0];

    public static object?[] Output(object?[] elements) => [new ListSample(elements, MayBeSingle: true)];

    public static object?[] List(object?[] elements) => [new ListSample(elements, MayBeSingle: false)];

    public static object?[] Union(IEnumerable<object?[]> alternatives) =>
        [.. alternatives.SelectMany(samples => samples).Distinct(ReferenceEqualityComparer.Instance)];

    public static bool AreNumbers(object?[] samples) => samples.Length > 0 && samples.All(sample => Values.AsNumber(sample) is not null);

    public static bool HasReal(object?[] samples) => samples.Any(sample => Values.Unwrap(sample) is double);

    public static bool IsList(object? sample) => Values.Unwrap(sample) is ListSample or IList;

    /// <summary>What a pipeline or a loop gets from the samples.</summary>
    public static object?[] Elements(object?[] samples) => Limit(samples.SelectMany(sample => Values.Unwrap(sample) switch
    {
        ListSample list => list.Elements,
        IList list => Read(list),
        var other when IsOpaque(other) => Unknown,
        _ => [sample],
    }));

    /// <summary>The elements of lists, and the values of tables: what an unknown index can give.</summary>
    public static object?[] Entries(object?[] samples) => Limit(samples.SelectMany(sample => Values.Unwrap(sample) switch
    {
        IDictionary { Count: > 0 } table => Read(table.Values),
        FieldsSample { IsTable: true } table => Union(table.Fields.Values),
        _ => IsList(sample) ? Elements([sample]) : Unknown,
    }));

    /// <summary>The values of a property or key, from the samples that have it.</summary>
    public static object?[] Member(object?[] samples, string name) => Limit(samples.SelectMany(sample => Values.Unwrap(sample) switch
    {
        null => [],
        Placeholder.CsvRow when !IsIntrinsic(name) => [Placeholder.CsvCell],
        FieldsSample made when made.Fields.TryGetValue(name, out var field) => field,
        IDictionary table when table.Contains(name) => [table[name]],
        var other when IsOpaque(other) => Unknown,
        _ when OwnMember(sample!, name) is { } member => HoldsData(sample!, member) ? [member.Value] : Unknown,
        _ when IsIntrinsic(name) => Unknown,
        _ when IsList(sample) => Output(Member(Flatten([sample]), name)),
        _ => [],
    }));

    /// <summary>True when there are samples, and surely none has the property or key.</summary>
    public static bool Lack(object?[] samples, string name)
    {
        var singles = Flatten(samples);
        return singles.Any(sample => sample is not null) && Member(singles, name).Length == 0
            && samples.Where(IsList).All(list => OwnMember(list!, name) is null);
    }

    /// <summary>True when a list has a member of this name, and its elements have such a key or column too.</summary>
    public static bool Hide(object?[] samples, string name) => samples.Any(list => IsList(list) && OwnMember(list!, name) is not null
        && Elements([list]).Select(Values.Unwrap).Any(element => element switch
        {
            FieldsSample made => made.Fields.ContainsKey(name),
            IDictionary table => Read(table.Keys).Select(Values.Text).Contains(name, StringComparer.OrdinalIgnoreCase),
            null or ListSample or Placeholder => false,
            _ => OwnMember(element, name) is { } member && HoldsData(element, member),
        }));

    /// <summary>The names that a user could have meant.</summary>
    public static IEnumerable<string> Names(object?[] samples) => Flatten(samples)
        .SelectMany(sample => Values.Unwrap(sample) switch
        {
            null or Placeholder or string or double or int => [],
            FieldsSample made => made.Fields.Keys,
            IDictionary table => Read(table.Keys).Select(Values.Text),
            _ => PSObject.AsPSObject(sample).Properties.Select(property => property.Name),
        })
        .Concat(samples.Any(IsList) ? ["Count", "Length"] : [])
        .Distinct(StringComparer.OrdinalIgnoreCase);

    /// <summary>The samples with lists, however nested, replaced by their elements.</summary>
    public static object?[] Flatten(object?[] samples)
    {
        // Ends a list that holds itself.
        const int Deepest = 8;
        for (var depth = 0; depth < Deepest && samples.Any(IsList); depth++)
        {
            samples = Elements(samples);
        }

        return samples.Any(IsList) ? Unknown : samples;
    }

    private static object?[] Limit(IEnumerable<object?> samples)
    {
        var all = samples.ToArray();
        return all.Length <= MostElements ? all : [.. all.Take(MostElements), .. all.OfType<Placeholder>().Distinct().Cast<object>()];
    }

    // An empty table is there to be filled, and reading any other kind of collection may use it up.
    private static bool IsOpaque(object? value) => value switch
    {
        Placeholder or IDictionary { Count: 0 } or FieldsSample { Fields.Count: 0 } => true,
        null or PSObject or IList or IDictionary => false,
        _ => value is IDynamicMetaObjectProvider or IEnumerator || LanguagePrimitives.GetEnumerable(value) is not null,
    };

    private static bool IsIntrinsic(string name) =>
        name.ToUpperInvariant() is "COUNT" or "LENGTH" or "PSOBJECT" or "PSBASE" or "PSTYPENAMES" or "PSADAPTED" or "PSEXTENDED";

    private static PSMemberInfo? OwnMember(object sample, string name) => PSObject.AsPSObject(sample switch
    {
        ListSample => Array.Empty<object>(),
        FieldsSample { IsTable: true } => new Hashtable(),
        FieldsSample => new PSObject(),
        _ => sample,
    }).Members[name];

    private static bool HoldsData(object sample, PSMemberInfo member) =>
        member is PSNoteProperty || (member is PSProperty && PortabilityCheck.IsScriptClass(Values.Unwrap(sample)!.GetType()));

    private static object?[] Read(IEnumerable collection) => Values.Peek(collection, MostElements) ?? Unknown;
}
