using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>The comparison operators. The left side decides how the right one is read.</summary>
internal static class Comparisons
{
    public static ExpressionType? OperationOf(TokenKind token) => token switch
    {
        TokenKind.Ieq or TokenKind.Ceq => ExpressionType.Equal,
        TokenKind.Ine or TokenKind.Cne => ExpressionType.NotEqual,
        TokenKind.Ilt or TokenKind.Clt => ExpressionType.LessThan,
        TokenKind.Ile or TokenKind.Cle => ExpressionType.LessThanOrEqual,
        TokenKind.Igt or TokenKind.Cgt => ExpressionType.GreaterThan,
        TokenKind.Ige or TokenKind.Cge => ExpressionType.GreaterThanOrEqual,
        _ => null,
    };

    public static Operand Apply(ExpressionType operation, Operand left, Operand right, bool ignoresCase = true)
    {
        if (left.Shape == Shape.Text && right.Shape == Shape.Text && operation is ExpressionType.Equal or ExpressionType.NotEqual)
        {
            Expression[] texts = [left.Code, right.Code, Expression.Constant(ignoresCase)];
            return Compare(Emit.Call(AnyComparison.AreEqual, texts), Expression.Constant(true));
        }

        if (left.Shape is AnyShape || right.Shape is AnyShape || (right.Shape == Shape.Text && left.Shape != Shape.Bool))
        {
            Expression[] arguments = [Expression.Constant(operation), left.ToAny(), right.ToAny(), Expression.Constant(ignoresCase)];
            return AnyShape.Holding(left.Shape) == AnyShape.Scalar
                ? Operand.Of(Emit.Call(AnyComparison.Holds, arguments))
                : new(Emit.Call(AnyComparison.Apply, arguments), AnyShape.Open);
        }

        if (left.Shape == Shape.Bool)
        {
            return Compare(left.To<int>(), Operand.Of(right.To<bool>()).To<int>());
        }

        var number = Arithmetic.Count(right);
        if (!left.Shape.IsNumber || !number.Shape.IsNumber)
        {
            throw new NotCompiledException($"a comparison of {left.Shape.Description} with {right.Shape.Description}");
        }

        var shape = left.Shape.Join(number.Shape);
        return shape switch
        {
            _ when shape == Shape.Int => Compare(left.Code, number.Code),
            _ when shape == Shape.Wide =>
                Compare(Emit.Call(Wide.Compare, left.Widen(shape), number.Widen(shape)), Expression.Constant(0.0)),
            _ => Compare(left.To<double>(), number.To<double>()),
        };

        Operand Compare(Expression first, Expression second) => Operand.Of(Expression.MakeBinary(operation, first, second));
    }

    /// <summary>Equality as -in, -contains and switch see it. They differ from -eq unless both sides are text, or both are ints.</summary>
    public static Expression Matches(Operand left, Operand right, bool ignoresCase)
    {
        const string Use = "a number to be matched";
        if (left.Shape is AnyShape || right.Shape is AnyShape || left.Shape == Shape.Wide || right.Shape == Shape.Wide)
        {
            Expression[] arguments = [left.ToAny(), right.ToAny(), Expression.Constant(ignoresCase)];
            return Emit.Call(AnyComparison.Matches, arguments);
        }

        return left.Shape == Shape.Text
            ? Apply(ExpressionType.Equal, left, right, ignoresCase).Code
            : Expression.Equal(left.RequireInt(Use), right.RequireInt(Use));
    }

    public static Operand Contains(Operand array, Operand value, bool ignoresCase)
    {
        var found = Expression.Variable(typeof(bool));
        var search = Arrays.ForEach(array, element => Expression.OrAssign(found, Matches(element, value, ignoresCase)));
        return Operand.Of(Expression.Block([found], Expression.Assign(found, Expression.Constant(false)), search, found));
    }
}
