using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates the expressions that make an object[].</summary>
internal static class Lists
{
    public static BinaryExpressionAst? AsRange(ExpressionAst expression) =>
        Bare(expression) is BinaryExpressionAst { Operator: TokenKind.DotDot } range ? range : null;

    /// <summary>`1, 2, $c`. A list of constants that nothing writes to is made once.</summary>
    public static Operand Literal(Site site, ArrayLiteralAst list)
    {
        if (!site.Compilation.WritesElements && Constant(list) is { } constants)
        {
            return Captures.Of(constants);
        }

        var elements = list.Elements.Select(element => site.Value(element).Stored()).ToList();
        var shape = site.Compilation.NewList(elements.Select(element => element.Shape).Aggregate(site.Compilation.Join));
        var items = Expression.NewArrayInit(shape.Stored, elements.Select(element => element.Widen(shape.Element)));
        return new(Emit.OnElements(nameof(Elements.Of), shape.Stored, items), shape);
    }

    /// <summary>`@(...)`.</summary>
    public static Operand Gather(Site site, ArrayExpressionAst array) =>
        Bare(array) is ArrayLiteralAst list
            ? Literal(site, list)
            : site.Gather(array, inner => inner.Run(array.SubExpression), isAlwaysList: true);

    public static Operand Range(Site site, BinaryExpressionAst range) =>
        site.Gather(
            range,
            inner => Arrays.ForRange(site.Value(range.Left), site.Value(range.Right), number => inner.Output.WriteOne(inner, number)),
            isAlwaysList: true);

    /// <summary>A comparison. With an array on its left, it gives the elements for which it holds.</summary>
    public static Operand Compare(Site site, Ast node, ExpressionType operation, Operand left, Operand right, bool ignoresCase)
    {
        if (left.Shape is not ArrayShape)
        {
            return Comparisons.Apply(operation, left, right, ignoresCase);
        }

        return Operand.LetAll([left, right], held => site.Gather(node, inner => Arrays.ForEach(held[0], element =>
        {
            var holds = Comparisons.Apply(operation, element.Single(), held[1], ignoresCase);
            return Expression.IfThen(holds.To<bool>(), inner.Output.WriteOne(inner, element));
        }), isAlwaysList: true));
    }

    /// <summary>An arithmetic operator. With an array on its left, + appends and * repeats.</summary>
    public static Operand Apply(
        Site site, Ast node, ExpressionType operation, Operand left, Operand right) => (operation, left.Shape) switch
        {
            (ExpressionType.Add, ArrayShape) => Operand.LetAll([left, right], parts =>
                site.Gather(node, inner => Emit.Steps(parts.Select(part => inner.Output.Write(inner, part))), isAlwaysList: true)),
            (ExpressionType.Multiply, ArrayShape shape) when !shape.IsShared || !site.Compilation.WritesElements =>
                left with { Code = Emit.Allocate(nameof(Elements.Repeat), shape.Stored, left.Code, Arrays.Index(right)) },
            _ => Arithmetic.Apply(operation, left, right, isIndex: node.Ancestors().Any(ancestor => ancestor is IndexExpressionAst)),
        };

    private static object? Constant(ExpressionAst expression) => Bare(expression) switch
    {
        ConstantExpressionAst constant => constant.Value,
        ArrayLiteralAst list when list.Elements.Select(Constant).ToArray() is var values && !values.Contains(null) => values,
        _ => null,
    };

    /// <summary>Without the parentheses, or the @() around a list, that change nothing.</summary>
    private static ExpressionAst Bare(ExpressionAst expression) => expression switch
    {
        ParenExpressionAst group when Statements.Element(group.Pipeline) is CommandExpressionAst inner => Bare(inner.Expression),
        ArrayExpressionAst { SubExpression: { Traps: null, Statements: [var only] } }
            when Statements.Element(only) is CommandExpressionAst { Expression: ArrayLiteralAst list } => list,
        _ => expression,
    };
}
