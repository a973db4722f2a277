using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Reads properties and keys. Where the objects are the caller's, their values of today tell what type to expect.</summary>
internal static class Properties
{
    public static Operand Read(Site site, Operand target, string name)
    {
        site.Compilation.Assumptions.NoTypeData(name);
        if (target.Shape is ArrayShape && PropertyReader.IsSize(name))
        {
            return Operand.Of(Arrays.Count(target));
        }

        if (PropertyReader.IsIntrinsic(name) || (target.Shape is not (ArrayShape or AnyShape) && !PropertyReader.IsSize(name)))
        {
            throw new NotCompiledException($"the member {name} of {target.Shape.Description}");
        }

        if (target.Shape is ArrayShape && PropertyReader.HasMember(typeof(object[]), name))
        {
            throw new NotCompiledException($"{name}, which is a member of the array itself");
        }

        var reader = new PropertyReader(name);
        return Cached(site, $".{name}", target, Expected(target.Shape, reader, name), held =>
            Emit.Call(PropertyReader.Read, Expression.Constant(reader), held, Emit.Frame));
    }

    /// <summary>A property that a cmdlet is given by name.</summary>
    public static Operand ReadForCmdlet(Site site, Operand item, string name)
    {
        if (item.Shape is not AnyShape || PropertyReader.IsIntrinsic(name) || name.AsSpan().ContainsAny("*?[]`"))
        {
            throw new NotCompiledException($"the property {name} of {item.Shape.Description}");
        }

        site.Compilation.Assumptions.NoTypeData(name);
        var reader = new PropertyReader(name);
        return Cached(site, $"-Property {name}", item, Expected(item.Shape, reader, name), held =>
            Emit.Call(PropertyReader.ReadForCmdlet, Expression.Constant(reader), held));
    }

    /// <summary>`$table.$name`.</summary>
    public static Operand ReadNamed(Site site, Operand target, Operand name)
    {
        site.Compilation.Assumptions.NoTypeDataOnTables();
        var shape = AnyShape.Holding(target.Shape);
        var areTables = shape.Captured.All.All(value => Records.AsDictionary(value) is not null);
        return CachedRead.ByKey("member", target, name, site.Compilation.JoinsText, (owner, key) => new(
            Emit.Call(PropertyReader.ReadNamed, owner.ToAny(), key.ToAny(), Emit.Frame),
            areTables ? Captures.ContentsOf(shape) : AnyShape.Open));
    }

    /// <summary>`$table['Name']`.</summary>
    public static Operand ReadKey(Site site, Operand target, string key)
    {
        var reader = new PropertyReader(key);
        var isCertain = target.Shape is AnyShape { IsOnlyCaptured: true } shape
            && shape.Captured.All.All(value => Records.AsDictionary(value) is not null && reader.TryField(value, out _));
        return Cached(site, $"['{key}']", target, isCertain ? Expected(target.Shape, reader, key) : AnyShape.Open, held =>
            Emit.Call(AnyIndexer.Get, held, Operand.Constant(key).ToAny()));
    }

    private static Shape Expected(Shape target, PropertyReader reader, string name)
    {
        if (target is ArrayShape array)
        {
            return array.Element switch
            {
                AnyShape => AnyShape.ListOf(AnyShape.ElementOf(Expected(array.Element, reader, name))),
                _ when array.Element.IsNumber && array.IsTyped => throw new NotCompiledException($"the member {name} of an array"),
                _ => AnyShape.Open,
            };
        }

        if (target is not AnyShape { IsOnlyCaptured: true } shape)
        {
            return AnyShape.Open;
        }

        List<object?> values = [];
        foreach (var record in shape.Captured.All)
        {
            if (reader.TryField(record, out var value))
            {
                values.Add(Any.Box(value));
            }
        }

        var records = shape.Captured.All.Count(Records.IsRecord);
        var isOfEveryTable = name.ToUpperInvariant() is "COUNT" or "LENGTH" or "KEYS" or "VALUES";
        if (values.Count == 0 && records == shape.Captured.Count && !isOfEveryTable)
        {
            throw new NotCompiledException($"{name}, which is not a key or a plain property of that object");
        }

        return records == shape.Captured.Count && (values.Count == records || !isOfEveryTable) ? Captures.ShapeOf(values) : AnyShape.Open;
    }

    private static Operand Cached(Site site, string way, Operand target, Shape expected, Func<Expression, Expression> read)
    {
        return target.Shape switch
        {
            AnyShape { IsOpen: false, Captured.Count: 1 } when site.Depth > 0 && expected != AnyShape.Open =>
                Once(site, target, expected, Look),
            AnyShape { Captured.Count: > 0 } => Look(target),
            _ => Conversions.Narrow(read(target.ToAny()), expected),
        };

        Operand Look(Operand owner) =>
            Conversions.Narrow(CachedRead.Of(way, [owner], held => new(read(held[0].Code), AnyShape.Open)).Code, expected);
    }

    /// <summary>For the one object that a loop reads in every round, which is quicker still than the cache.</summary>
    private static Operand Once(Site site, Operand target, Shape expected, Func<Operand, Operand> read)
    {
        var lastTarget = site.Compilation.AtStart(Expression.Default(typeof(object)));
        var lastValue = site.Compilation.AtStart(Expression.Default(expected.Type));
        return target.Let(held =>
        {
            var reference = Expression.Field(held.Code, nameof(Any.Reference));
            var isNew = Expression.OrElse(
                Expression.ReferenceNotEqual(reference, lastTarget), Expression.ReferenceEqual(reference, Expression.Constant(null)));
            var look = Emit.Steps(Expression.Assign(lastValue, read(held).Code), Expression.Assign(lastTarget, reference));
            return new Operand(lastValue, expected).After(Expression.IfThen(isNew, look));
        });
    }
}
