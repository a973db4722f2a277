using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Operations;

/// <summary>Reads, writes, walks and copies arrays.</summary>
internal static class Arrays
{
    public static Expression Count(Operand array) => Expression.Field(array.Code, nameof(Elements<>.Count));

    /// <param name="getter">The method of <see cref="Elements"/> that says what the index may be.</param>
    public static Operand Get(Operand array, Expression index, string getter = nameof(Elements.Get))
    {
        var shape = array.AsArray("an index into");
        return Load(Emit.OnElements(getter, shape.Stored, array.Code, index), shape.Element);
    }

    /// <summary>An element at an index that is known to be within a held array.</summary>
    public static Operand GetWithin(Operand array, Expression index) => Get(array, index, nameof(Elements.GetWithin));

    public static Expression Set(Operand array, Expression index, Operand value)
    {
        var shape = (ArrayShape)array.Shape;
        var stored = shape.IsTyped ? value.To(shape.Stored) : value.Stored().Widen(shape.Element);
        return Emit.OnElements(nameof(Elements.Set), shape.Stored, array.Code, index, stored);
    }

    /// <summary>Runs the body for each element, or once for a single value.</summary>
    public static Expression ForEach(Operand values, Func<Operand, Expression> body) => values.Let(held => held.Shape switch
    {
        ArrayShape => Emit.For(Count(held), index => GetWithin(held, index).Let(body)),
        AnyShape => ForEachOfAny(held, body),
        _ => body(held),
    });

    /// <summary>An array as a value of any type, which shares its elements.</summary>
    /// <param name="type">The type that PowerShell would hold.</param>
    public static Expression ToAny(Operand array, Type type)
    {
        var shape = (ArrayShape)array.Shape;
        if (shape.Element is ArrayShape or KeyedShape && shape.Stored != typeof(object))
        {
            return ToAny(Copy(array, ArrayShape.Untyped(AnyShape.Holding(shape.Element))), type);
        }

        var isWritable = Expression.Constant(!shape.IsShared && type.IsArray);
        return Expression.Call(typeof(AnyList), nameof(AnyList.Wrap), [shape.Stored], array.Code, Emit.Type(type), isWritable);
    }

    /// <summary>Runs the body for each int of $first..$last, which counts down when it must.</summary>
    public static Expression ForRange(Operand first, Operand last, Func<Operand, Expression> body) =>
        Operand.LetAll([first, last], bounds => Operand.LetAll(bounds.Select(bound => Operand.Of(Index(bound))), ends =>
        {
            var next = ends[0].Code;
            var end = ends[1].Code;
            var direction = Expression.Condition(Expression.LessThanOrEqual(next, end), Expression.Constant(1), Expression.Constant(-1));
            return Operand.Of(direction).Let(step => Emit.Steps(
                Expression.AddAssignChecked(end, step.Code),
                Emit.While(Expression.NotEqual(next, end), Emit.Poll(), body(ends[0]), Expression.AddAssign(next, step.Code))));
        }));

    /// <summary>A number as an index, a length or the end of a range.</summary>
    public static Expression Index(Operand number) => number.Shape switch
    {
        { IsNumber: true } => number.To<int>(),
        _ when number.Shape is AnyShape || number.Shape == Shape.Text => Emit.Call(AnyConversion.ToIndex, number.ToAny()),
        _ => throw new NotCompiledException($"{number.Shape.Description} where a whole number is expected"),
    };

    public static Operand Copy(Operand array, ArrayShape shape) => array.Let(source =>
        new Operand(Emit.OnElements(nameof(Elements.New), shape.Stored, Count(source)), shape).Let(copy =>
            copy.After(Emit.For(Count(source), index => Set(copy, index, GetWithin(source, index))))));

    /// <summary>An element as it is stored, turned into a value.</summary>
    public static Operand Load(Expression stored, Shape shape) => shape switch
    {
        _ when stored.Type == shape.Type => new(stored, shape),
        _ when stored.Type != typeof(object) => Operand.Of(stored),
        AnyShape any => CachedRead.Of(
            "unbox",
            [new(Emit.Call(Any.OfObject, stored), AnyShape.Open)],
            boxed => new(Emit.Call(Unbox.AsAny, Expression.Field(boxed[0].Code, nameof(Any.Reference))), any),
            alone: any.IsOnlyCaptured ? Emit.Call(Unbox.AsRow, stored) : null),
        ArrayShape array => new(Expression.Call(typeof(Unbox), nameof(Unbox.AsElements), [array.Stored], stored), shape),
        _ when shape == Shape.Mixed => Operand.Of(Emit.Call(Unbox.AsMixed, stored)),
        _ when shape == Shape.Wide => Operand.Of(Emit.Call(Unbox.AsWide, stored)),
        _ => Operand.Of(Expression.Call(typeof(Unbox), nameof(Unbox.As), [shape.Type], stored)),
    };

    private static BlockExpression ForEachOfAny(Operand values, Func<Operand, Expression> body)
    {
        var list = Expression.Variable(typeof(AnyList));
        var version = Expression.Variable(typeof(int));
        var index = Expression.Variable(typeof(int));
        var current = Emit.Call(AnyList.Current, values.Code, list, index);
        return Expression.Block(
            [list, version, index],
            Emit.Poll(),
            Expression.Assign(list, Emit.Call(typeof(AnyList), nameof(AnyList.Of), values.Code)),
            Expression.Assign(version, Emit.Call(AnyList.VersionOf, list)),
            Expression.Assign(index, Expression.Constant(0)),
            Emit.While(Emit.Call(AnyList.Continues, values.Code, list, index, version),
                Conversions.Narrow(current, AnyShape.ElementOf(values.Shape)).Let(body),
                Emit.Increment(index)));
    }
}
