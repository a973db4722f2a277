using System.Linq.Expressions;
using System.Numerics;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>An int, long, double or decimal. Decimals come unasked: [Math]::Floor($n / 2) is one whenever $n is even.</summary>
internal readonly struct Wide
{
    public readonly TypeCode Code;
    private readonly double _real;

    // A whole number is the first of these, and a decimal is both. The JIT keeps no more than four plain fields in registers.
    private readonly long _whole;
    private readonly long _rest;

    [MethodImpl(Guard.Inline)]
    public Wide(int value)
        : this((long)value) => Code = TypeCode.Int32;

    [MethodImpl(Guard.Inline)]
    public Wide(long value)
    {
        Code = TypeCode.Int64;
        _real = value;
        _whole = value;
    }

    [MethodImpl(Guard.Inline)]
    public Wide(double value)
    {
        Code = TypeCode.Double;
        _real = value;
    }

    public Wide(decimal value)
    {
        Code = TypeCode.Decimal;
        _real = (double)value;
        (_whole, _rest) = Unsafe.BitCast<decimal, (long, long)>(value);
    }

    [MethodImpl(Guard.Inline)]
    public Wide(Mixed number) => this = number.IsInt ? new Wide((int)number.Value) : new Wide(number.Value);

    [MethodImpl(Guard.Inline)]
    public static int ToInt32(Wide number) => checked((int)ToInt64(number));

    [MethodImpl(Guard.Inline)]
    public static long ToInt64(Wide number) => number.Code switch
    {
        <= TypeCode.Int64 => number._whole,
        TypeCode.Double => Convert.ToInt64(number._real),
        _ => Convert.ToInt64(ToDecimal(number)),
    };

    public static double ToDouble(Wide number) => number._real;

    public static decimal ToDecimal(Wide number) => number.Code switch
    {
        TypeCode.Decimal => Unsafe.BitCast<(long, long), decimal>((number._whole, number._rest)),
        TypeCode.Double => (decimal)number._real,
        _ => number._whole,
    };

    /// <summary>Below, at or above zero as the left is to the right; NaN when they have no order.</summary>
    [MethodImpl(Guard.Inline)]
    public static double Compare(Wide left, Wide right) => Wider(left, right) switch
    {
        <= TypeCode.Int64 => left._whole.CompareTo(right._whole),
        TypeCode.Double => left._real == right._real ? 0 : left._real - right._real,
        _ => decimal.Compare(ToDecimal(left), ToDecimal(right)),
    };

    /// <summary>The whole numbers from JSON are longs, and a sum that starts at 0.0 is a double.</summary>
    [MethodImpl(Guard.Inline)]
    public static Wide ApplyInline(ExpressionType operation, Wide left, Wide right) => Wider(left, right) switch
    {
        TypeCode.Int64 when operation != ExpressionType.Divide => new(Apply(operation, left._whole, right._whole)),
        TypeCode.Double => new(Apply(operation, left._real, right._real)),
        _ => Apply(operation, left, right),
    };

    [MethodImpl(Jit.Hot)]
    public static Wide Apply(ExpressionType operation, Wide left, Wide right)
    {
        var code = Wider(left, right);
        if (code == TypeCode.Decimal)
        {
            return new Wide(Apply(operation, ToDecimal(left), ToDecimal(right)));
        }

        if (code == TypeCode.Double || (operation == ExpressionType.Divide && left._whole % right._whole != 0))
        {
            return new Wide(Apply(operation, left._real, right._real));
        }

        var whole = Apply(operation, left._whole, right._whole);
        return code == TypeCode.Int64 ? new Wide(whole) : new Wide(new Mixed(whole, whole == (int)whole));
    }

    [MethodImpl(Guard.Inline)]
    private static TypeCode Wider(Wide left, Wide right) => left.Code > right.Code ? left.Code : right.Code;

    [MethodImpl(Guard.Inline)]
    public static T Apply<T>(ExpressionType operation, T left, T right)
        where T : INumber<T> => operation switch
        {
            ExpressionType.Add => checked(left + right),
            ExpressionType.Subtract => checked(left - right),
            ExpressionType.Multiply => checked(left * right),
            ExpressionType.Divide => left / right,
            _ => left % right,
        };
}
