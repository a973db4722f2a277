using System.Management.Automation.Language;
using System.Reflection;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates properties and methods.</summary>
internal static class Members
{
    public static Type Resolve(ITypeName name) => name.GetReflectionType() ?? throw new NotCompiledException($"the type [{name.FullName}]");

    public static Operand Value(Site site, MemberExpressionAst member)
    {
        var name = (member.Member as StringConstantExpressionAst)?.Value
            ?? throw new NotCompiledException("a member whose name is computed");
        var arguments = member is InvokeMemberExpressionAst call ? call.Arguments?.ToList() ?? [] : null;
        if (member is { Static: true, Expression: TypeExpressionAst owner })
        {
            var type = Resolve(owner.TypeName);
            return arguments is null
                ? Operand.Constant(Constant(member) ?? throw new NotCompiledException("a property that can change"))
                : Call(site, type, name, arguments);
        }

        var target = site.Value(member.Expression);
        return (name.ToUpperInvariant(), arguments, target.Shape) switch
        {
            ("COUNT" or "LENGTH", null, ArrayShape) when !member.Static => Operand.Of(Arrays.Count(target)),
            ("CLONE", [], ArrayShape shape) when !member.Static =>
                Arrays.Copy(target, shape.IsTyped ? shape with { IsShared = false } : site.Compilation.NewList(shape.Element)),
            _ => throw new NotCompiledException($"the member {name} of {target.Shape.Description}"),
        };
    }

    private static Operand Call(Site site, Type type, string name, List<ExpressionAst> arguments)
    {
        if (type.IsSZArray && name.Equals("new", StringComparison.OrdinalIgnoreCase) && arguments is [var length])
        {
            var shape = ArrayShape.Typed(type.GetElementType()!);
            return new(Emit.Allocate(nameof(Elements.New), shape.Stored, Arrays.Index(site.Value(length))), shape);
        }

        var rounding = arguments.Count > 1 ? Constant(arguments[^1]) as MidpointRounding? : null;
        var numbers = rounding is null ? arguments : arguments[..^1];
        var casts = numbers.Select(Syntax.WithoutParentheses).OfType<ConvertExpressionAst>().Select(cast => Resolve(cast.Type.TypeName));
        return MathCalls.Call(type, name, [.. numbers.Select(site.Value)], [.. casts], rounding);
    }

    /// <summary>The value of [Math]::PI and its like; null for all else.</summary>
    private static object? Constant(ExpressionAst expression) =>
        expression is MemberExpressionAst { Static: true, Expression: TypeExpressionAst owner, Member: StringConstantExpressionAst name }
        and not InvokeMemberExpressionAst
        && Resolve(owner.TypeName).GetField(name.Value, BindingFlags.Public | BindingFlags.Static | BindingFlags.IgnoreCase)
            is { IsLiteral: true } field
            ? field.GetValue(null)
            : null;
}
