using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates `$x[$i]`, `$x[1..3]`, `$x[0, 2]` and `$table[$key]`.</summary>
internal static class Indexes
{
    public static Operand Value(Site site, IndexExpressionAst index)
    {
        if (Syntax.IsNullConditional(index))
        {
            throw new NotCompiledException("the operator ?[]");
        }

        var target = site.Value(index.Target);
        return target.Shape switch
        {
            AnyShape any => OfAny(site, index, target, any),
            KeyedShape => KeyedVariables.Get(site, target, site.Value(index.Index)),
            _ => OfArray(site, index, target),
        };
    }

    public static Operand Get(Operand target, Operand position)
    {
        var shape = AnyShape.Holding(target.Shape);
        var value = Emit.Call(AnyIndexer.Get, target.ToAny(), position.ToAny());
        var isOne = position.Shape is not (ArrayShape or AnyShape { Element: not null });
        if (isOne && shape.Element is { } element and not AnyShape)
        {
            return Conversions.Narrow(value, element);
        }

        // A slice is an array that the script has made.
        var mayBeSlice = position.Shape is ArrayShape or AnyShape { IsOpen: true };
        return new(value, Captures.ContentsOf(shape) with { IsOpen = shape.IsOpen || mayBeSlice });
    }

    private static Operand OfAny(Site site, IndexExpressionAst index, Operand target, AnyShape shape) => index.Index switch
    {
        StringConstantExpressionAst key => Properties.ReadKey(site, target, key.Value),
        ArrayLiteralAst { Elements: [var row, var column] } when shape.Captured.All.FirstOrDefault() is Array { Rank: 2 } matrix =>
            Operand.LetAll([target, site.Value(row), site.Value(column)], held => Cell(matrix.GetType().GetElementType()!, held)),
        _ => CachedRead.ByKey("[]", target, site.Value(index.Index), site.Compilation.JoinsText, Get),
    };

    private static Operand Cell(Type element, Operand[] parts)
    {
        var cell = Expression.Call(
            typeof(AnyIndexer), nameof(AnyIndexer.Cell), [element], parts[0].Code, Arrays.Index(parts[1]), Arrays.Index(parts[2]));
        return element.IsValueType ? Operand.Of(cell) : Arrays.Load(Expression.Convert(cell, typeof(object)), AnyShape.Open);
    }

    private static Operand OfArray(Site site, IndexExpressionAst index, Operand array)
    {
        var shape = array.AsArray("an index into");
        if (!site.Compilation.WritesElements && Lists.AsRange(index.Index) is { } range)
        {
            var first = Arrays.Index(site.Value(range.Left));
            var last = Arrays.Index(site.Value(range.Right));
            return array with { Code = Emit.Allocate(nameof(Elements.Slice), shape.Stored, array.Code, first, last) };
        }

        var position = site.Value(index.Index);
        return position.Shape switch
        {
            AnyShape { Element: not null } => Get(array, position) with { Shape = AnyShape.ListOf(shape.Element) },
            ArrayShape => array.Let(held => site.Gather(
                index,
                inner => Arrays.ForEach(position, each => inner.Output.WriteOne(inner, Arrays.Get(held, Arrays.Index(each)))),
                isAlwaysList: true)),
            _ when Counters.CountsUp(index.Index) => Arrays.Get(array, Arrays.Index(position), nameof(Elements.GetFromStart)),
            _ => Arrays.Get(array, Arrays.Index(position)),
        };
    }
}
