using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Numerics;
using System.Text.RegularExpressions;

namespace TwinkleGa.Packing;

/// <summary>The types that JSON can stand for. Unpacking makes no others, whatever a file asks for.</summary>
internal static class PackedTypes
{
    public const string Block = "ScriptBlock";
    public const string Custom = "PSCustomObject";
    public const string Clixml = "Clixml";
    public const string IgnoreCase = "IgnoreCase";
    public const string Synchronized = "Synchronized";
    public const string Lengths = "Lengths";

    private static readonly HashSet<Type> Scalars =
    [
        typeof(decimal), typeof(BigInteger), typeof(TimeSpan), typeof(DateTime), typeof(DateTimeOffset),
        typeof(Guid), typeof(Version), typeof(Uri), typeof(FileInfo), typeof(DirectoryInfo), typeof(Regex), typeof(SwitchParameter),
    ];

    private static readonly HashSet<Type> Collections =
    [
        typeof(ArrayList), typeof(Hashtable), typeof(OrderedDictionary), typeof(List<>), typeof(HashSet<>), typeof(Queue<>),
        typeof(Dictionary<,>), typeof(ConcurrentBag<>), typeof(ConcurrentQueue<>), typeof(ConcurrentDictionary<,>),
    ];

    /// <summary>A value that its text stands for.</summary>
    public static bool IsScalar(Type type) =>
        (type.IsPrimitive && type != typeof(nint) && type != typeof(nuint))
        || Scalars.Contains(type)
        || (type.IsEnum && !type.Assembly.IsDynamic && type.Assembly.Location.Length > 0);

    public static bool IsCollection(Type type) => type.IsArray
        ? IsElement(type.GetElementType()!)
        : Collections.Contains(type.IsGenericType ? type.GetGenericTypeDefinition() : type)
            && type.GenericTypeArguments.All(IsElement);

    private static bool IsElement(Type type) =>
        type == typeof(object) || type == typeof(string) || type == typeof(PSObject) || type == typeof(ScriptBlock)
        || IsScalar(type) || IsCollection(type);
}
