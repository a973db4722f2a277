using System.Linq.Expressions;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>
/// Values that exist before the script runs. A number becomes a constant; an array is read where it lies, so a later change shows.
/// </summary>
internal static class Captures
{
    private const int DeepestNesting = 4;

    public static Operand Of(object? captured)
    {
        var value = Values.Unwrap(captured);
        var shape = ShapeOf(value, depth: 0);
        return shape is ArrayShape array
            ? new(Emit.OnElements(nameof(Elements.OfKnown), array.Stored, Expression.Constant(value, typeof(object))), array)
            : Operand.Constant(value!);
    }

    private static Shape ShapeOf(object? value, int depth) => value switch
    {
        null => throw new NotCompiledException("a value that is $null"),
        object?[] items when depth < DeepestNesting =>
            new ArrayShape(ShapeOfAll(items, depth + 1), typeof(object), IsTyped: false, IsShared: true),
        Array array when array.GetType().IsSZArray => ArrayShape.Typed(array.GetType().GetElementType()!) with { IsShared = true },
        _ => Shape.Of(value.GetType()) ?? throw new NotCompiledException($"a value of type [{value.GetType().Name}]"),
    };

    private static Shape ShapeOfAll(IEnumerable<object?> values, int depth) =>
        values.Select(value => ShapeOf(Values.Unwrap(value), depth)).DefaultIfEmpty(Shape.Int).Aggregate(JoinInPlace);

    /// <summary>Unlike <see cref="Shape.Join"/>, it never asks for a copy.</summary>
    private static Shape JoinInPlace(Shape left, Shape right) => (left, right) switch
    {
        (ArrayShape first, ArrayShape second) => first.Stored == second.Stored
            ? first with { Element = JoinInPlace(first.Element, second.Element) }
            : throw new NotCompiledException("an array of arrays whose types differ"),
        _ => left.Join(right),
    };
}
