using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates expressions.</summary>
internal static class Expressions
{
    public static Operand Value(this Site site, ExpressionAst expression)
    {
        try
        {
            site.Compilation.CountNode();
            return expression switch
            {
                ConstantExpressionAst constant => Operand.Constant(constant.Value),
                VariableExpressionAst variable => Variable(site, variable),
                UsingExpressionAst use => site.Value(use.SubExpression),
                ParenExpressionAst group => site.Value(group.Pipeline),
                SubExpressionAst group => site.Gather(group, inner => inner.Run(group.SubExpression)),
                ConvertExpressionAst cast => site.Value(cast.Child).Cast(Members.Resolve(cast.Type.TypeName)),
                UnaryExpressionAst unary => Unary(site, unary),
                BinaryExpressionAst binary => Binary(site, binary),
                MemberExpressionAst member => Members.Value(site, member),
                IndexExpressionAst index => Lists.Index(site, index),
                ArrayLiteralAst list => Lists.Literal(site, list),
                ArrayExpressionAst list => Lists.Gather(site, list),
                _ when NewerSyntax.IsTernary(expression) => Ternary(site, expression),
                HashtableAst => throw new NotCompiledException("a hashtable"),
                ExpandableStringExpressionAst => throw new NotCompiledException("a string with variables in it"),
                _ => throw new NotCompiledException("this kind of expression"),
            };
        }
        catch (NotCompiledException refusal) when (refusal.PassesThrough(expression))
        {
            throw;
        }
    }

    private static Operand Ternary(Site site, ExpressionAst ternary)
    {
        var condition = site.Value(Part("Condition"));
        var ifTrue = site.Branch().Value(Part("IfTrue"));
        var ifFalse = site.Branch().Value(Part("IfFalse"));
        return Conversions.Choose(condition.To<bool>(), ifTrue, ifFalse, site.Compilation.Join(ifTrue.Shape, ifFalse.Shape));

        ExpressionAst Part(string name) => NewerSyntax.Property<ExpressionAst>(ternary, name);
    }

    private static Operand Variable(Site site, VariableExpressionAst variable)
    {
        // The parser puts all of `$using:a[0].Count` under the one node.
        if (variable.Ancestors().OfType<UsingExpressionAst>().Any(use => UsingExpressionAst.ExtractUsingVariable(use) == variable))
        {
            return variable.Ancestors().Contains(site.Compilation.Script.Ast) && !variable.Splatted
                ? site.Scope.Root.Read(site, CapturedScript.UsingKey(variable.Name()))
                : throw new NotCompiledException("$using: outside the block itself");
        }

        return !variable.Splatted && variable.IsConstantVariable() && bool.TryParse(variable.Name(), out var truth)
            ? Operand.Constant(truth)
            : site.Scope.Read(site, Scope.NameOf(variable));
    }

    private static Operand Unary(Site site, UnaryExpressionAst unary) => unary.TokenKind switch
    {
        _ when Assignments.IsStep(unary) => Assignments.Step(site, unary),
        TokenKind.Not or TokenKind.Exclaim => Operand.Of(Expression.Not(site.Value(unary.Child).To<bool>())),
        TokenKind.Bnot => Operand.Of(Expression.OnesComplement(site.Value(unary.Child).RequireInt("an operand of -bnot"))),

        // -$v is 0 - $v, and so never -0.
        TokenKind.Minus or TokenKind.Plus =>
            Arithmetic.Apply(Arithmetic.OperationOf(unary.TokenKind)!.Value, Operand.Constant(0), site.Value(unary.Child)),
        _ => throw new NotCompiledException("this operator"),
    };

    private static Operand Binary(Site site, BinaryExpressionAst binary)
    {
        var token = binary.Operator;
        if (token == TokenKind.DotDot)
        {
            return Lists.Range(site, binary);
        }

        var left = site.Value(binary.Left);
        var right = (token is TokenKind.And or TokenKind.Or ? site.Branch() : site).Value(binary.Right);
        var ignoresCase = !TokenTraits.HasTrait(token, TokenFlags.CaseSensitiveOperator);
        return token switch
        {
            _ when Arithmetic.OperationOf(token) is { } operation => Lists.Apply(site, binary, operation, left, right),
            _ when Comparisons.OperationOf(token) is { } operation => Comparisons.Apply(operation, left, right, ignoresCase),
            TokenKind.And => Operand.Of(Expression.AndAlso(left.To<bool>(), right.To<bool>())),
            TokenKind.Or => Operand.Of(Expression.OrElse(left.To<bool>(), right.To<bool>())),
            TokenKind.Xor => Operand.Of(Expression.NotEqual(left.To<bool>(), right.To<bool>())),
            TokenKind.Iin or TokenKind.Cin => Contains(array: 1),
            TokenKind.Icontains or TokenKind.Ccontains => Contains(array: 0),
            TokenKind.Inotin or TokenKind.Cnotin => Operand.Of(Expression.Not(Contains(array: 1).Code)),
            TokenKind.Inotcontains or TokenKind.Cnotcontains => Operand.Of(Expression.Not(Contains(array: 0).Code)),
            _ => throw new NotCompiledException($"the operator {binary.ErrorPosition.Text}"),
        };

        Operand Contains(int array) =>
            Operand.LetAll([left, right], sides => Comparisons.Contains(sides[array], sides[1 - array], ignoresCase));
    }
}
