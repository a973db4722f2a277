using System.Linq.Expressions;
using System.Numerics;

namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>An int, long, double or decimal. Decimals come unasked: [Math]::Floor($n / 2) is one whenever $n is even.</summary>
internal readonly struct Wide
{
    public readonly TypeCode Code;
    private readonly double _real;
    private readonly decimal _exact;

    public Wide(int value)
    {
        Code = TypeCode.Int32;
        _real = value;
        _exact = value;
    }

    public Wide(long value)
    {
        Code = TypeCode.Int64;
        _real = value;
        _exact = value;
    }

    public Wide(double value)
    {
        Code = TypeCode.Double;
        _real = value;
    }

    public Wide(decimal value)
    {
        Code = TypeCode.Decimal;
        _real = (double)value;
        _exact = value;
    }

    public Wide(Mixed number) => this = number.IsInt ? new Wide((int)number.Value) : new Wide(number.Value);

    public static Wide operator +(Wide left, Wide right) => Apply(ExpressionType.Add, left, right);

    public static Wide operator -(Wide left, Wide right) => Apply(ExpressionType.Subtract, left, right);

    public static Wide operator *(Wide left, Wide right) => Apply(ExpressionType.Multiply, left, right);

    public static Wide operator /(Wide left, Wide right) => Apply(ExpressionType.Divide, left, right);

    public static Wide operator %(Wide left, Wide right) => Apply(ExpressionType.Modulo, left, right);

    public static int ToInt32(Wide number) =>
        number.Code == TypeCode.Double ? Convert.ToInt32(number._real) : Convert.ToInt32(number._exact);

    public static long ToInt64(Wide number) =>
        number.Code == TypeCode.Double ? Convert.ToInt64(number._real) : Convert.ToInt64(number._exact);

    public static double ToDouble(Wide number) => number._real;

    public static decimal ToDecimal(Wide number) => number.Code == TypeCode.Double ? (decimal)number._real : number._exact;

    /// <summary>Below, at or above zero as the left is to the right; NaN when they have no order.</summary>
    public static double Compare(Wide left, Wide right) => Wider(left, right) != TypeCode.Double
        ? decimal.Compare(ToDecimal(left), ToDecimal(right))
        : left._real == right._real ? 0 : left._real - right._real;

    private static TypeCode Wider(Wide left, Wide right) => left.Code > right.Code ? left.Code : right.Code;

    public static Wide Apply(ExpressionType operation, Wide left, Wide right)
    {
        var code = Wider(left, right);
        if (code == TypeCode.Decimal)
        {
            return new Wide(Apply(operation, ToDecimal(left), ToDecimal(right)));
        }

        if (code == TypeCode.Double || (operation == ExpressionType.Divide && (long)left._exact % (long)right._exact != 0))
        {
            return new Wide(Apply(operation, left._real, right._real));
        }

        var whole = Apply(operation, (long)left._exact, (long)right._exact);
        if (code == TypeCode.Int64)
        {
            return new Wide(whole);
        }

        return whole == (int)whole ? new Wide((int)whole) : new Wide((double)whole);
    }

    private static T Apply<T>(ExpressionType operation, T left, T right)
        where T : INumber<T> => operation switch
        {
            ExpressionType.Add => checked(left + right),
            ExpressionType.Subtract => checked(left - right),
            ExpressionType.Multiply => checked(left * right),
            ExpressionType.Divide => left / right,
            _ => left % right,
        };
}
