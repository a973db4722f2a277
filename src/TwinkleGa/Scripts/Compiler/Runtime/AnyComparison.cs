using System.Globalization;
using System.Linq.Expressions;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>The comparison operators on values of any type. The left side decides how the right one is read.</summary>
internal static class AnyComparison
{
    /// <summary>A boolean; or, with a list on the left, those of its elements for which the comparison holds.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any Apply(ExpressionType operation, Any left, Any right, bool ignoresCase) =>
        left.Kind == AnyKind.Object && AnyList.Of(left) is not null
            ? Filter(operation, left, right, ignoresCase)
            : Any.Of(Holds(operation, left, right, ignoresCase));

    [MethodImpl(Guard.Inline)]
    public static bool Holds(ExpressionType operation, Any left, Any right, bool ignoresCase)
    {
        var areNumbers = left.Kind is AnyKind.Int or AnyKind.Real or AnyKind.Long && right.ReadsAsExact;
        var isEquality = operation is ExpressionType.Equal or ExpressionType.NotEqual;
        var first = areNumbers ? left.Number : Order(left, right, isEquality, ignoresCase);
        var second = areNumbers ? right.Number : 0;
        return operation switch
        {
            ExpressionType.Equal => first == second,
            ExpressionType.NotEqual => first != second,
            ExpressionType.LessThan => first < second,
            ExpressionType.LessThanOrEqual => first <= second,
            ExpressionType.GreaterThan => first > second,
            _ => first >= second,
        };
    }

    /// <summary>Equality as -in, -contains and switch see it, for the cases in which they agree.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool Matches(Any left, Any right, bool ignoresCase) => (left.Reference, right.Reference) switch
    {
        _ when left.Kind == AnyKind.Int && right.Kind == AnyKind.Int => left.Number == right.Number,
        (string first, string second) => AreEqual(first, second, ignoresCase),
        _ when IsWhole(left) && IsWhole(right) => AnyConversion.ToInt64(left) == AnyConversion.ToInt64(right),
        _ => Records.AreSame(left.Reference, right.Reference),
    };

    /// <summary>The culture's rules are slow, and differ from plain equality only outside printable ASCII.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool AreEqual(string left, string right, bool ignoresCase)
    {
        if (left == right)
        {
            return true;
        }

        // Most words differ in their first letter.
        if (left is [var first, ..] && right is [var second, ..]
            && char.IsAsciiLetterOrDigit(first) && char.IsAsciiLetterOrDigit(second) && (first | ' ') != (second | ' '))
        {
            return false;
        }

        return IsPrintableAscii(left) && IsPrintableAscii(right)
            ? left.Equals(right, ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal)
            : Order(left, right, ignoresCase) == 0;
    }

    private static int Order(string left, string right, bool ignoresCase) =>
        CultureInfo.InvariantCulture.CompareInfo.Compare(left, right, ignoresCase ? CompareOptions.IgnoreCase : CompareOptions.None);

    private static bool IsPrintableAscii(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~');

    private static bool IsWhole(Any value) => value.Kind is AnyKind.Int or AnyKind.Long || value.Reference is long;

    private static Any Filter(ExpressionType operation, Any list, Any right, bool ignoresCase) =>
        AnyList.NewArray([.. AnyList.Enumerate(list).Where(element => Holds(operation, element, right, ignoresCase))]);

    /// <summary>Below, at or above zero as the left is to the right; NaN when they differ and have no order.</summary>
    [MethodImpl(Jit.Hot)]
    private static double Order(Any left, Any right, bool isEquality, bool ignoresCase)
    {
        if (left.IsNull || right.IsNull)
        {
            return OrderWithNull(left, right, isEquality);
        }

        switch (left.Kind)
        {
            case AnyKind.Text when isEquality:
                return AreEqual(Any.As<string>(left), AnyConversion.ToString(right), ignoresCase) ? 0 : double.NaN;
            case AnyKind.Text:
                return Order(Any.As<string>(left), AnyConversion.ToString(right), ignoresCase);
            case AnyKind.Bool:
                Guard.Require(right.Kind <= AnyKind.Wide);
                return left.Number - (AnyConversion.ToBoolean(right) ? 1 : 0);
            case AnyKind.Object:
                Guard.Require(isEquality);
                return Records.AreSame(left.Reference, right.Reference) ? 0 : double.NaN;
            default:
                return Wide.Compare(Any.AsWide(left), Any.AsWide(AnyArithmetic.ToNumber(right)));
        }
    }

    /// <summary>$null equals only itself, and lies between the negative numbers and zero.</summary>
    private static double OrderWithNull(Any left, Any right, bool isEquality)
    {
        var other = left.IsNull ? right : left;
        if (isEquality)
        {
            Guard.Require(left.Kind != AnyKind.Object || Records.IsRecord(left.Reference));
            return other.IsNull ? 0 : double.NaN;
        }

        Guard.Require(other.IsNumber && !double.IsNaN(other.Number));
        return other.Number < 0 == left.IsNull ? 1 : -1;
    }
}
