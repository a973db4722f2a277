using System.Collections.ObjectModel;
using System.Linq.Expressions;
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
        var name = (member.Member as StringConstantExpressionAst)?.Value;
        var arguments = member is InvokeMemberExpressionAst call ? call.Arguments?.ToList() ?? [] : null;
        if (Syntax.IsNullConditional(member))
        {
            throw new NotCompiledException("the operator ?.");
        }

        return (member, name, arguments) switch
        {
            ({ Static: true, Expression: TypeExpressionAst }, not null, null) =>
                Operand.Constant(Constant(member) ?? throw new NotCompiledException("a property that can change")),
            ({ Static: true, Expression: TypeExpressionAst owner }, not null, not null) =>
                CallStatic(site, Resolve(owner.TypeName), name, arguments),
            ({ Static: false }, _, null) => (site.Value(member.Expression), name) switch
            {
                ({ Shape: KeyedShape } keyed, null) => KeyedVariables.ReadNamed(site, keyed, site.Value((ExpressionAst)member.Member)),
                ({ Shape: KeyedShape } keyed, _) => KeyedVariables.Read(site, keyed, name),
                (var target, null) => Properties.ReadNamed(site, target, site.Value((ExpressionAst)member.Member)),
                (var target, _) => Properties.Read(site, target, name),
            },
            ({ Static: false }, not null, not null) => Call(site, member, name, arguments),
            _ => throw new NotCompiledException("a member whose name or type is computed"),
        };
    }

    private static Operand Call(Site site, MemberExpressionAst call, string name, List<ExpressionAst> arguments)
    {
        site.Compilation.Assumptions.NoTypeData(name);
        var target = site.Value(call.Expression);
        switch (name.ToUpperInvariant(), arguments, target.Shape)
        {
            case (_, _, KeyedShape):
                return KeyedVariables.Call(site, target, name, arguments, IsEnumeratedAtOnce(call));
            case ("CLONE", [], ArrayShape shape):
                return Arrays.Copy(target, shape.IsTyped ? shape with { IsShared = false } : site.Compilation.NewList(shape.Element));
            case ("WHERE", [ScriptBlockExpressionAst block], _):
                return Collect(site, call, target, isForEach: false, (inner, item) =>
                    Expression.IfThen(NestedBlocks.Value(inner, block, item).To<bool>(), inner.Output.WriteOne(inner, item)));
            case ("FOREACH", [ScriptBlockExpressionAst block], _):
                return Collect(site, call, target, isForEach: true, (inner, item) => NestedBlocks.Run(inner, block, item));
            case ("GETENUMERATOR", [], AnyShape) when IsEnumeratedAtOnce(call):
                return new(Emit.Call(AnyMethods.Entries, target.Code), AnyShape.Open);
        }

        var (owner, writes) = (name.ToUpperInvariant(), arguments.Count) switch
        {
            _ when target.Shape is not (ArrayShape or AnyShape) => throw Refusal(),
            _ when AnyShape.Holding(target.Shape).Captured.All.Any(value => Records.FieldsOf(value) is not null) => throw Refusal(),
            ("ADD" or "REMOVEAT", 1) or ("INSERT", 2) or ("CLEAR" or "SORT", 0) => (typeof(OwnList), true),
            ("TOARRAY", 0) => (typeof(OwnList), false),
            ("ADD", 2) => (typeof(AnyMethods), true),
            ("CONTAINS" or "CONTAINSKEY" or "INDEXOF", 1) => (typeof(AnyMethods), false),
            _ => throw Refusal(),
        };
        var method = Array.Find(owner.GetMethods(), method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))!;
        var first = writes ? Tables.Own(target) : target.ToAny();
        var others = arguments.Select(argument => site.Value(argument).Stored().ToAny());
        var code = method.IsStatic ? Expression.Call(method, [first, .. others]) : Expression.Call(Tables.AsOwnList(first), method, others);
        var nothing = Expression.Property(null, typeof(Any), nameof(Any.Nothing));
        return new(code.Type == typeof(void) ? Expression.Block(code, nothing) : code, AnyShape.Open);

        NotCompiledException Refusal() => new($"the method {name} of {target.Shape.Description}");
    }

    /// <summary>An enumerator can be gone through only once, so none is kept.</summary>
    private static bool IsEnumeratedAtOnce(Ast call) => call.Parent.Parent is PipelineAst pipeline && call.Parent is CommandExpressionAst
        && (pipeline.PipelineElements.Count > 1 || (pipeline.Parent as ForEachStatementAst)?.Condition == pipeline);

    /// <summary>.Where() and .ForEach(), which give a collection however many outputs there are.</summary>
    private static Operand Collect(Site site, Ast call, Operand target, bool isForEach, Func<Site, Operand, Expression> process)
    {
        var source = target.Shape is AnyShape
            ? target with { Code = Emit.Call(AnyMethods.Source, target.Code, Expression.Constant(isForEach)) }
            : target;
        var outputs = site.Gather(call, inner => Arrays.ForEach(source, item => process(inner.Loop(null), item)), isAlwaysList: true);
        return new(Arrays.ToAny(outputs, typeof(Collection<PSObject>)), AnyShape.Holding(outputs.Shape));
    }

    private static Operand CallStatic(Site site, Type type, string name, List<ExpressionAst> arguments)
    {
        if (name.Equals("new", StringComparison.OrdinalIgnoreCase))
        {
            return Tables.New(type, [.. arguments.Select(site.Value)]);
        }

        if (type == typeof(Array) && name.Equals(nameof(Array.IndexOf), StringComparison.OrdinalIgnoreCase)
            && arguments is [var list, var item])
        {
            var values = site.Value(list);
            _ = values.AsArray("[array]::IndexOf of");
            var position = Emit.Call(AnyMethods.IndexOf, values.ToAny(), site.Value(item).ToAny());
            return Conversions.Narrow(position, Shape.Int);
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
