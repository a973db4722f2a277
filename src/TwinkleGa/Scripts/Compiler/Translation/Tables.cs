using System.Collections;
using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Makes hashtables, custom objects and growing collections.</summary>
internal static class Tables
{
    /// <summary>`[ordered] @{ ... }` or `[pscustomobject] @{ ... }`; null for any other cast.</summary>
    public static Operand? CastLiteral(Site site, ConvertExpressionAst cast) => cast.Type.TypeName.FullName.ToUpperInvariant() switch
    {
        "ORDERED" when cast.Child is HashtableAst literal => Literal(site, literal, TableKind.Ordered),
        "PSCUSTOMOBJECT" when cast.Child is HashtableAst literal => Literal(site, literal, TableKind.CustomObject),
        "PSCUSTOMOBJECT" => throw new NotCompiledException("a cast to [pscustomobject] of anything but @{ ... }"),
        _ => null,
    };

    public static Operand Literal(Site site, HashtableAst literal, TableKind kind = TableKind.Hashtable)
    {
        object[] keys = [.. literal.KeyValuePairs.Select(pair => (pair.Item1 as ConstantExpressionAst)?.Value switch
        {
            string { Length: > 0 } name when !PropertyReader.IsIntrinsic(name) => (object)name,
            int number when kind == TableKind.Hashtable => number,
            _ => throw new NotCompiledException("a key that is not a plain name", pair.Item1),
        })];
        if (keys.Length == 0 && kind == TableKind.CustomObject)
        {
            throw new NotCompiledException("an object without properties");
        }

        var values = literal.KeyValuePairs.Select(pair => new Operand(site.Value(pair.Item2).ToAny(), AnyShape.Open).Stored().Code);
        var table = Emit.Call(OwnTable.New,
            Expression.Constant(kind), Expression.Constant(keys), Expression.NewArrayInit(typeof(Any), values));
        return new(table, AnyShape.Open);
    }

    /// <summary>New-Object.</summary>
    public static Operand New(Site site, CmdletCall call)
    {
        var name = call.TakePositional("TypeName") as StringConstantExpressionAst ?? throw call.Refuse();
        var argument = call.TakePositional("ArgumentList");
        call.Finish();
        var type = LanguagePrimitives.TryConvertTo<Type>(name.Value, out var named) ? named : throw call.Refuse();
        bool MayBeCopied() => site.Compilation.Script.Bodies.SelectMany(body => body.All<ArrayExpressionAst>())
            .Any(array => array.SubExpression.Statements is [var only]
                && Syntax.ExpressionOf(only) is not (null or ArrayLiteralAst or ConstantExpressionAst));
        return type == typeof(List<object>) && MayBeCopied()
            ? throw new NotCompiledException("a List[object] from New-Object, on which PowerShell's @() fails; use ::new()")
            : New(type, argument is null ? [] : [site.Value(argument)]);
    }

    /// <summary>`[type]::new(...)`.</summary>
    public static Operand New(Type type, IReadOnlyList<Operand> arguments)
    {
        if (type.IsSZArray && arguments is [var length])
        {
            var shape = ArrayShape.Typed(type.GetElementType()!);
            return new(Emit.Allocate(nameof(Elements.New), shape.Stored, Arrays.Index(length)), shape);
        }

        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        var element = type.GenericTypeArguments.FirstOrDefault() ?? typeof(object);
        var isSet = generic == typeof(HashSet<>) && (element == typeof(int) || element == typeof(string));
        var isList = (generic == typeof(List<>) || generic == typeof(ArrayList)) && AnyConversion.Knows(element) && !element.IsArray;
        var created = Emit.Call(OwnList.New, Emit.Type(type), Emit.Type(element), Expression.Constant(isSet));
        return (isSet || isList) && arguments.Count == 0
            ? new(created, AnyShape.Open)
            : throw new NotCompiledException($"this way to make a [{type.Name}]");
    }

    /// <summary>`[List[double]] $values`; null for a type that is not a list.</summary>
    public static Operand? CastToList(Operand values, Type type)
    {
        if (type != typeof(ArrayList) && !(type.IsGenericType && type.GetGenericTypeDefinition() == typeof(List<>)))
        {
            return null;
        }

        // A list that has the type already would stay the same list, and $null would stay $null.
        _ = values.AsArray("a cast to a list of");
        return Operand.LetAll([values, New(type, [])], held => held[1].After(Arrays.ForEach(held[0], element =>
            Expression.Call(AsOwnList(held[1].Code), nameof(OwnList.Add), null, element.ToAny()))));
    }

    public static Expression AsOwnList(Expression any) => Expression.Call(typeof(Any), nameof(Any.As), [typeof(OwnList)], any);

    /// <summary>The target of a write, which the code checks again.</summary>
    /// <param name="isByMember">False for a write that only a list or a dictionary can take.</param>
    public static Expression Own(Operand target, bool isByMember = false) => target.Shape switch
    {
        not AnyShape => throw new NotCompiledException($"a change to {target.Shape.Description}"),
        AnyShape any when any.IsOnlyCaptured || any.Captured.All.Any(value => isByMember || value is ICollection) =>
            throw new NotCompiledException("a write to an object that may be the caller's"),
        _ => target.Code,
    };
}
