using System.Management.Automation.Internal;

namespace TwinkleGa.Scripts.Compiler.Runtime;

internal enum AnyKind
{
    Null,

    /// <summary>What a command without output gives. It is $null, except that a pipeline or an array leaves it out.</summary>
    Nothing,
    Bool,
    Int,
    Real,

    /// <summary>A long that a double holds exactly, as it does the whole numbers from JSON.</summary>
    Long,

    /// <summary>A larger long, or a decimal.</summary>
    Wide,
    Text,
    Object,
}

/// <summary>
/// A value whose type shows only at run time. Each operation on it gives PowerShell's result for the cases that it knows, and hands
/// the call over for all others. Its methods are static because expression trees cannot spill a call on a struct.
/// </summary>
[method: MethodImpl(Guard.Inline)]
internal readonly struct Any(AnyKind kind, double number, object? reference)
{
    /// <summary>From here on, a long and the next one are the same double.</summary>
    public const long LongLimit = 1L << 53;

    private const int SmallestSharedBox = -128;
    private static readonly object[] SharedBoxes = [.. Enumerable.Range(SmallestSharedBox, 1024).Cast<object>()];

    public readonly AnyKind Kind = kind;
    public readonly double Number = number;
    public readonly object? Reference = reference;

    /// <summary>The kind of <see cref="Number"/>. It differs from <see cref="Kind"/> only for text that has been parsed.</summary>
    public AnyKind ReadsAs { get; init; } = kind;

    public static Any Nothing => new(AnyKind.Nothing, 0, null);

    public bool IsNull => Kind <= AnyKind.Nothing;

    public bool IsMixed => Kind is AnyKind.Int or AnyKind.Real;

    public bool IsNumber => Kind is AnyKind.Int or AnyKind.Real or AnyKind.Long or AnyKind.Wide;

    public bool ReadsAsMixed => ReadsAs is AnyKind.Int or AnyKind.Real;

    /// <summary>Whether <see cref="Number"/> is all there is to know of its value as a number.</summary>
    public bool ReadsAsExact => ReadsAs is AnyKind.Int or AnyKind.Real or AnyKind.Long;

    [MethodImpl(Guard.Inline)]
    public static Any OfObject(object reference) => new(AnyKind.Object, 0, reference);

    [MethodImpl(Guard.Inline)]
    public static Any OfText(string text) => new(AnyKind.Text, 0, text);

    /// <summary>The same value as compiled code holds it in another shape, or as PowerShell does.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any Of<T>(T value) => value switch
    {
        _ when !typeof(T).IsValueType => OfBoxed(value),
        Any any => any,
        double real => new(AnyKind.Real, real, null),
        int whole => new(AnyKind.Int, whole, null),
        bool truth => new(AnyKind.Bool, truth ? 1 : 0, null),
        Mixed mixed => new(mixed.IsInt ? AnyKind.Int : AnyKind.Real, mixed.Value, null),
        Wide wide => OfWide(wide),
        _ => OfBoxed(value),
    };

    [MethodImpl(Jit.Hot)]
    public static Any OfBoxed(object? value) => value switch
    {
        string => new(AnyKind.Text, 0, value),
        int whole => new(AnyKind.Int, whole, null),
        double real => new(AnyKind.Real, real, null),
        null => default,
        PSObject { ImmediateBaseObject: PSCustomObject } => ReferenceEquals(value, AutomationNull.Value) ? Nothing : OfObject(value),
        PSObject wrapper => OfBoxed(wrapper.ImmediateBaseObject),
        bool truth => new(AnyKind.Bool, truth ? 1 : 0, null),
        long whole => OfLong(whole),
        decimal exact => new(AnyKind.Wide, (double)exact, value),
        _ => OfObject(value),
    };

    /// <summary>The value in a narrower shape, which it must fit without a conversion.</summary>
    [MethodImpl(Guard.Inline)]
    public static T As<T>(Any value) => default(T) switch
    {
        Any => (T)(object)value,
        double => (T)(object)Provided(value.Kind == AnyKind.Real, value).Number,
        int => (T)(object)(int)Provided(value.Kind == AnyKind.Int, value).Number,
        bool => (T)(object)(Provided(value.Kind == AnyKind.Bool, value).Number != 0),
        Mixed => (T)(object)AsMixed(value),
        Wide => (T)(object)AsWide(value),
        _ => value.Reference is T reference ? reference : throw new HandOverException(),
    };

    [MethodImpl(Guard.Inline)]
    public static Mixed AsMixed(Any value) => new(Provided(value.IsMixed, value).Number, value.Kind == AnyKind.Int);

    [MethodImpl(Guard.Inline)]
    public static Wide AsWide(Any value) => value.Kind switch
    {
        AnyKind.Long => new((long)value.Number),
        AnyKind.Wide => value.Reference is long whole ? new(whole) : new((decimal)value.Reference!),
        _ => new(AsMixed(value)),
    };

    /// <summary>For an array, a table or a parameter, some of which turn <see cref="Nothing"/> into $null while others keep it.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any Stored(Any value) => Provided(value.Kind != AnyKind.Nothing, value);

    [MethodImpl(Guard.Inline)]
    public static Any NothingForNull(Any value) => value.IsNull ? Nothing : value;

    [MethodImpl(Guard.Inline)]
    public static Any NotNull(Any value) => Provided(!value.IsNull, value);

    /// <summary>Neither $null nor a list, for which many commands have rules of their own.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any Single(Any value) => Provided(!value.IsNull && AnyList.Of(value) is null, value);

    /// <summary>The value as PowerShell holds it. What compiled code has made has no such form.</summary>
    [MethodImpl(Jit.Hot)]
    public static object? Box(Any value) => value.Kind switch
    {
        AnyKind.Real => value.Number,
        AnyKind.Int when (uint)((int)value.Number - SmallestSharedBox) < SharedBoxes.Length =>
            SharedBoxes[(int)value.Number - SmallestSharedBox],
        AnyKind.Int => (int)value.Number,
        AnyKind.Long => (long)value.Number,
        AnyKind.Bool => value.Number != 0,
        _ => value.Reference is AnyList or OwnTable or TrialFields ? throw new HandOverException() : value.Reference,
    };

    /// <summary>The value, or else a hand-over.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any Provided(bool condition, Any value)
    {
        Guard.Require(condition);
        return value;
    }

    [MethodImpl(Guard.Inline)]
    private static Any OfLong(long whole) =>
        whole is > -LongLimit and < LongLimit ? new(AnyKind.Long, whole, null) : new(AnyKind.Wide, whole, whole);

    [MethodImpl(Jit.Hot)]
    private static Any OfWide(Wide number) => number.Code switch
    {
        TypeCode.Int32 => new(AnyKind.Int, Wide.ToDouble(number), null),
        TypeCode.Double => new(AnyKind.Real, Wide.ToDouble(number), null),
        TypeCode.Int64 => OfLong(Wide.ToInt64(number)),
        _ => OfBoxed(Wide.ToDecimal(number)),
    };
}
