using System.Linq.Expressions;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>The arithmetic operators on values of any type. The left side decides what an operator means.</summary>
internal static class AnyArithmetic
{
    /// <summary>The operation is a constant wherever this is inlined, so only its own line remains.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any Apply(ExpressionType operation, Any left, Any right)
    {
        // Text on the left of + and * stays text.
        var first = operation is ExpressionType.Add or ExpressionType.Multiply ? left.Kind : left.ReadsAs;
        if (first == AnyKind.Real && right.ReadsAs == AnyKind.Real)
        {
            return Any.Of(Wide.Apply(operation, left.Number, right.Number));
        }

        if (first is AnyKind.Int or AnyKind.Real && right.ReadsAsMixed)
        {
            return OnMixed(operation, left, right);
        }

        // Sums of the whole numbers from JSON.
        var sum = operation == ExpressionType.Add ? left.Number + right.Number : left.Number - right.Number;
        var isLongSum = operation is ExpressionType.Add or ExpressionType.Subtract
            && first == AnyKind.Long && right.ReadsAs == AnyKind.Long && Math.Abs(sum) < Any.LongLimit;
        return isLongSum ? new(AnyKind.Long, sum, null) : OnOthers(operation, left, right);
    }

    /// <summary>What ++ and -- start from.</summary>
    public static Any Counter(Any value) => value.IsNull ? Any.Of(0) : Any.Provided(value.IsNumber, value);

    /// <summary>The right side of an operator that has a number on its left.</summary>
    [MethodImpl(Guard.Inline)]
    public static Any ToNumber(Any value) => value.Kind switch
    {
        AnyKind.Text when value.ReadsAsExact => new(value.ReadsAs, value.Number, null),
        AnyKind.Text => NumericText.Parse(Unsafe.As<string>(value.Reference!)),
        <= AnyKind.Bool => new(AnyKind.Int, value.Number, null),
        AnyKind.Object => throw new HandOverException(),
        _ => value,
    };

    [MethodImpl(Guard.Inline)]
    private static Any OnMixed(ExpressionType operation, Any left, Any right)
    {
        var first = new Mixed(left.Number, left.ReadsAs == AnyKind.Int);
        var second = new Mixed(right.Number, right.ReadsAs == AnyKind.Int);
        return Any.Of(operation switch
        {
            ExpressionType.Add => first + second,
            ExpressionType.Subtract => first - second,
            ExpressionType.Multiply => first * second,
            ExpressionType.Divide => first / second,
            _ => first % second,
        });
    }

    [MethodImpl(Guard.OutOfLine)]
    private static Any OnOthers(ExpressionType operation, Any left, Any right)
    {
        if (!left.IsNumber && operation == ExpressionType.Add && left.Kind != AnyKind.Bool)
        {
            return Append(left, right);
        }

        if (!left.IsNumber && operation == ExpressionType.Multiply)
        {
            return left.IsNull ? default : Any.Of(Repeat(Any.As<string>(left), right));
        }

        Guard.Require(left.Kind != AnyKind.Bool || right.Kind is not (AnyKind.Long or AnyKind.Wide or AnyKind.Text));
        var first = ToNumber(left);
        var second = ToNumber(right);
        return first.IsMixed && second.IsMixed
            ? OnMixed(operation, first, second)
            : Any.Of(Wide.Apply(operation, Any.AsWide(first), Any.AsWide(second)));
    }

    /// <summary>`$row.Price * $taken` means what it seems to for 0 and 1, but '12' * 2 is '1212'.</summary>
    [MethodImpl(Jit.Hot)]
    private static string Repeat(string text, Any right)
    {
        var times = AnyConversion.ToIndex(right.Kind == AnyKind.Bool ? ToNumber(right) : right);
        Guard.Require(times >= 0 && (long)times * Math.Max(text.Length, 1) <= AnyConversion.LongestText);
        return times == 1 ? text : string.Concat(Enumerable.Repeat(text, times));
    }

    private static Any Append(Any left, Any right)
    {
        if (left.IsNull)
        {
            return right.IsNull ? default : right;
        }

        if (left.Reference is string text)
        {
            return Any.Of(AnyConversion.Join(text, AnyConversion.ToString(right)));
        }

        Guard.Require(AnyList.Of(left) is not null);
        return AnyList.NewArray([.. AnyList.Enumerate(left), .. AnyList.Enumerate(right)]);
    }
}
