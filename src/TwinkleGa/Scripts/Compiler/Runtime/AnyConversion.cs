using System.Collections;
using System.Globalization;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>PowerShell's casts of values of any type.</summary>
internal static class AnyConversion
{
    /// <summary>PowerShell decides whether a longer text fits in memory.</summary>
    public const int LongestText = 1 << 20;

    [MethodImpl(Guard.Inline)]
    public static double ToDouble(Any value) => value.ReadsAsExact ? value.Number : AnyArithmetic.ToNumber(value).Number;

    [MethodImpl(Guard.Inline)]
    public static int ToInt32(Any value)
    {
        var number = AnyArithmetic.ToNumber(value);
        return number.IsMixed ? Mixed.ToInt32(Any.AsMixed(number)) : Wide.ToInt32(Any.AsWide(number));
    }

    public static long ToInt64(Any value) => Wide.ToInt64(Any.AsWide(AnyArithmetic.ToNumber(value)));

    public static decimal ToDecimal(Any value)
    {
        var number = AnyArithmetic.ToNumber(value);
        Guard.Require(value.Kind != AnyKind.Text || number.Kind != AnyKind.Real);
        return Wide.ToDecimal(Any.AsWide(number));
    }

    /// <summary>An index, a length or the end of a range, none of which may be $null.</summary>
    [MethodImpl(Guard.Inline)]
    public static int ToIndex(Any value) => value switch
    {
        { ReadsAs: AnyKind.Int } => (int)value.Number,
        { Reference: string { Length: > 0 } text } => Any.As<int>(NumericText.Parse(text)),
        _ => Wide.ToInt32(Any.AsWide(value)),
    };

    [MethodImpl(Guard.Inline)]
    public static bool ToBoolean(Any value) => value.Kind <= AnyKind.Wide ? value.Number != 0 : IsTrue(value);

    /// <summary>A list is handed over, since $OFS decides what stands between its elements.</summary>
    [MethodImpl(Guard.OutOfLine)]
    public static string ToString(Any value) => value.Kind switch
    {
        AnyKind.Text => (string)value.Reference!,
        AnyKind.Null or AnyKind.Nothing => "",
        AnyKind.Real => value.Number.ToString("G15", CultureInfo.InvariantCulture),
        AnyKind.Object => throw new HandOverException(),
        _ => Convert.ToString(Any.Box(value), CultureInfo.InvariantCulture)!,
    };

    [MethodImpl(Guard.OutOfLine)]
    public static string Join(string left, string right)
    {
        Guard.Require(left.Length + right.Length <= LongestText);
        return left + right;
    }

    /// <summary>-join. A fraction or a minus sign may depend on the culture, and is handed over.</summary>
    public static string JoinAll(Any values, string separator)
    {
        Any[] parts = [.. AnyList.Enumerate(Any.NothingForNull(values))];
        Guard.Require(Array.TrueForAll(parts, part => part.Kind == AnyKind.Text || part is { Kind: AnyKind.Int, Number: >= 0 }));
        var texts = Array.ConvertAll(parts, ToString);
        Guard.Require(texts.Sum(text => (long)text.Length + separator.Length) <= LongestText);
        return string.Join(separator, texts);
    }

    /// <summary>True for the types that <see cref="To"/> knows.</summary>
    public static bool Knows(Type type) => Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => false,
        TypeCode.Double or TypeCode.Int32 or TypeCode.Int64 or TypeCode.Decimal or TypeCode.Boolean or TypeCode.String => true,
        _ => type == typeof(object) || type == typeof(PSObject) || type == typeof(Hashtable)
            || type == typeof(Array) || type == typeof(object[]) || type == typeof(string[]),
    };

    [MethodImpl(Jit.Hot)]
    public static Any To(Any value, Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Double => Any.Of(ToDouble(value)),
        TypeCode.Int32 => Any.Of(ToInt32(value)),
        TypeCode.Int64 => Any.Of(ToInt64(value)),
        TypeCode.Decimal => Any.Of(ToDecimal(value)),
        TypeCode.Boolean => Any.Of(Any.As<bool>(value)),
        _ when value.IsNull => throw new HandOverException(),
        TypeCode.String => Any.Of(ToString(value)),
        _ when type == typeof(object) || type == typeof(PSObject) => value,
        _ when type == typeof(Hashtable) =>
            value.Reference is Hashtable or OwnTable { Kind: TableKind.Hashtable } ? value : throw new HandOverException(),
        _ => ToArray(value, type),
    };

    /// <summary>[double[]] and its like. An array that has the type already stays the same array.</summary>
    /// <param name="isWritten">Whether the script may go on to write to the result.</param>
    public static Elements<T> ToElements<T>(Any value, bool isWritten)
    {
        Guard.Require(!value.IsNull);
        if (AnyList.Of(value) is ArrayView<T> view && view.Type == typeof(T[]))
        {
            Guard.Require(view.IsWritable || !isWritten);
            return view.Items;
        }

        Guard.Require(value.Reference is not T[]);
        return Elements.Of(AnyList.Enumerate(value).Select(element => Any.As<T>(To(element, typeof(T)))).ToArray());
    }

    private static Any ToArray(Any value, Type type)
    {
        if (AnyList.Of(value) is { Type.IsArray: true } array && array.Type.IsAssignableTo(type))
        {
            return value;
        }

        Any[] elements = [.. AnyList.Enumerate(value)];
        return type == typeof(string[])
            ? Any.OfObject(Array.ConvertAll(elements, element => Any.As<string>(To(element, typeof(string)))))
            : AnyList.NewArray(elements);
    }

    private static bool IsTrue(Any value)
    {
        if (value.Reference is string text)
        {
            return text.Length > 0;
        }

        if (AnyList.Of(value) is not { } list)
        {
            return Records.IsRecord(value.Reference) ? true : throw new HandOverException();
        }

        Guard.Require(list.HasPositions);
        return list.Count == 1 ? IsTrueAlone(list[0]) : list.Count > 1;

        static bool IsTrueAlone(Any element) => AnyList.Of(element) is null ? ToBoolean(element) : throw new HandOverException();
    }
}
