using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>The arithmetic and bitwise operators on single values.</summary>
internal static class Arithmetic
{
    public static ExpressionType? OperationOf(TokenKind token) => token switch
    {
        TokenKind.Plus or TokenKind.PlusEquals or TokenKind.PlusPlus or TokenKind.PostfixPlusPlus => ExpressionType.Add,
        TokenKind.Minus or TokenKind.MinusEquals or TokenKind.MinusMinus or TokenKind.PostfixMinusMinus => ExpressionType.Subtract,
        TokenKind.Multiply or TokenKind.MultiplyEquals => ExpressionType.Multiply,
        TokenKind.Divide or TokenKind.DivideEquals => ExpressionType.Divide,
        TokenKind.Rem or TokenKind.RemainderEquals => ExpressionType.Modulo,
        TokenKind.Band => ExpressionType.And,
        TokenKind.Bor => ExpressionType.Or,
        TokenKind.Bxor => ExpressionType.ExclusiveOr,
        TokenKind.Shl => ExpressionType.LeftShift,
        TokenKind.Shr => ExpressionType.RightShift,
        _ => null,
    };

    /// <param name="isIndex">Whether the result goes into an index, where a product of ints is not expected to overflow.</param>
    public static Operand Apply(ExpressionType operation, Operand left, Operand right, bool isIndex = false)
    {
        if (operation is not (ExpressionType.Add or ExpressionType.Subtract or ExpressionType.Multiply
            or ExpressionType.Divide or ExpressionType.Modulo))
        {
            const string Use = "an operand of a bitwise operator";
            return Operand.Of(Expression.MakeBinary(operation, left.RequireInt(Use), right.RequireInt(Use)));
        }

        if (IsDecidedLater(operation, left.Shape, right.Shape))
        {
            return OnAny(operation, left, right);
        }

        // PowerShell counts a boolean as 0 or 1, but cannot multiply one, or combine one with a decimal on its right.
        var countsLeft = operation != ExpressionType.Multiply && right.Shape != Shape.Wide;
        var first = countsLeft ? Count(left) : left;
        var second = Count(right);
        if (!first.Shape.IsNumber || !second.Shape.IsNumber)
        {
            throw new NotCompiledException($"arithmetic on {left.Shape.Description} and {right.Shape.Description}");
        }

        var shape = first.Shape.Join(second.Shape);
        if (shape != Shape.Wide && (first.Shape == Shape.Real || second.Shape == Shape.Real))
        {
            return Operand.Of(Expression.MakeBinary(operation, first.To<double>(), second.To<double>()));
        }

        // Counters stay in integer registers and hand an overflow over. Products overflow too often for that.
        ExpressionType? onInts = operation switch
        {
            ExpressionType.Add => ExpressionType.AddChecked,
            ExpressionType.Subtract => ExpressionType.SubtractChecked,
            ExpressionType.Multiply when isIndex => ExpressionType.MultiplyChecked,
            ExpressionType.Modulo => ExpressionType.Modulo,
            _ => null,
        };
        if (shape == Shape.Int && onInts is { } native)
        {
            return Operand.Of(Expression.MakeBinary(native, first.Code, second.Code));
        }

        return Operand.Of(shape == Shape.Wide
            ? Emit.Call(Wide.ApplyInline, Expression.Constant(operation), first.Widen(shape), second.Widen(shape))
            : Expression.MakeBinary(operation, first.Widen(Shape.Mixed), second.Widen(Shape.Mixed)));
    }

    /// <summary>A boolean as 0 or 1; anything else as it is.</summary>
    public static Operand Count(Operand value) => value.Shape == Shape.Bool ? Operand.Of(value.To<int>()) : value;

    /// <summary>Text on the left of * is repeated, which no one means.</summary>
    private static bool IsDecidedLater(ExpressionType operation, Shape left, Shape right) => left == Shape.Text
        ? operation != ExpressionType.Multiply && right is not ArrayShape
        : left is AnyShape || (left is not ArrayShape && (right is AnyShape || right == Shape.Text));

    private static Operand OnAny(ExpressionType operation, Operand left, Operand right)
    {
        Expression[] arguments = [Expression.Constant(operation), left.ToAny(), right.ToAny()];
        var result = Emit.Call(AnyArithmetic.Apply, arguments);
        var areScalars = AnyShape.Holding(left.Shape) == AnyShape.Scalar && AnyShape.Holding(right.Shape) == AnyShape.Scalar;
        return new(result, operation == ExpressionType.Add && left.Shape is AnyShape && !areScalars ? AnyShape.Open : AnyShape.Scalar);
    }
}
