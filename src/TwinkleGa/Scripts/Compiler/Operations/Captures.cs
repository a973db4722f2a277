using System.Linq.Expressions;
using TwinkleGa.Arguments;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>
/// Values that exist before the script runs. A number becomes a constant; all else is read where it lies, so a later change shows.
/// </summary>
internal static class Captures
{
    private const int DeepestNesting = 4;

    public static Operand Of(object? captured)
    {
        var value = Values.Unwrap(captured);
        var reference = Expression.Constant(value, typeof(object));
        return ShapeOf([value]) switch
        {
            ArrayShape array => new(Emit.OnElements(nameof(Elements.OfKnown), array.Stored, reference), array),
            AnyShape when Any.OfBoxed(captured).Kind == AnyKind.Nothing => throw new NotCompiledException("a variable that holds nothing"),
            AnyShape any when value is null => new(Expression.Default(any.Type), any),
            AnyShape any when value is string => new(Emit.Call(Any.OfBoxed, reference), any),
            AnyShape any => new(Emit.Call(Any.OfObject, reference), any),
            _ => Operand.Constant(value!),
        };
    }

    /// <summary>The narrowest shape that holds each of the values as it is now.</summary>
    public static Shape ShapeOf(IEnumerable<object?> captured, int depth = 0)
    {
        var values = captured.Select(Values.Unwrap).ToList();
        if (values.Find(value => !IsReadable(value)) is { } unknown)
        {
            throw new NotCompiledException($"a value of type [{unknown.GetType().Name}]");
        }

        var types = values.Select(value => value?.GetType() ?? typeof(object)).Distinct().ToList();

        // Numbers from a CSV file are text, and what an operator makes of them shows only at run time.
        var hasNumericText = values.Exists(value => value is string text && Values.ParseInvariant(text) is not null);
        if (!hasNumericText && types.TrueForAll(type => Shape.Of(type) is not null))
        {
            return types.Select(type => Shape.Of(type)!).DefaultIfEmpty(Shape.Int).Aggregate((left, right) => left.Join(right));
        }

        if (depth < DeepestNesting && values.TrueForAll(value => value is object?[]))
        {
            var element = ShapeOf(values.SelectMany(value => (object?[])value!), depth + 1);
            return new ArrayShape(element, typeof(object), IsTyped: false, IsShared: true);
        }

        return types is [{ IsSZArray: true } only] && only.GetElementType() is { IsValueType: true } stored
            ? ArrayShape.Typed(stored) with { IsShared = true }
            : new AnyShape(new CapturedObjects(values), IsOpen: false);
    }

    /// <summary>The values under all keys of some tables, or in some lists.</summary>
    public static AnyShape ContentsOf(AnyShape shape) => new(shape.Captured.Contents, shape.IsOpen);

    private static bool IsReadable(object? value) =>
        value is null || Shape.Of(value.GetType()) is not null || Records.IsRecord(value) || AnyList.IsKnown(value);
}
