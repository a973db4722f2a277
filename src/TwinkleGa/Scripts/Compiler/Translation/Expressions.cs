using System.Linq.Expressions;
using System.Management.Automation.Language;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Translates expressions.</summary>
internal static class Expressions
{
    public static Operand Value(this Site site, ExpressionAst expression)
    {
        try
        {
            site.Compilation.CountNode();
            var value = expression switch
            {
                ConstantExpressionAst constant => Operand.Constant(constant.Value),
                VariableExpressionAst variable => Variable(site, variable),
                UsingExpressionAst use => site.Value(use.SubExpression),
                ParenExpressionAst group => site.Value(group.Pipeline),
                SubExpressionAst group => site.Gather(group, inner => inner.Run(group.SubExpression)),
                ConvertExpressionAst cast => Tables.CastLiteral(site, cast) ?? Cast(site, cast),
                UnaryExpressionAst unary => Unary(site, unary),
                BinaryExpressionAst binary => Binary(site, binary),
                MemberExpressionAst member => Members.Value(site, member),
                IndexExpressionAst index => Indexes.Value(site, index),
                ArrayLiteralAst list => Lists.Literal(site, list),
                ArrayExpressionAst list => Lists.Gather(site, list),
                _ when Syntax.IsTernary(expression) => Ternary(site, expression),
                HashtableAst table => Tables.Literal(site, table),
                ExpandableStringExpressionAst text => Expand(site, text),
                _ => throw new NotCompiledException("this kind of expression"),
            };
            site.Compilation.CountStruct(value.Code.Type);
            return value;
        }
        catch (NotCompiledException refusal) when (refusal.PassesThrough(expression))
        {
            throw;
        }
    }

    private static Operand Cast(Site site, ConvertExpressionAst cast)
    {
        var value = site.Value(cast.Child);
        var type = Members.Resolve(cast.Type.TypeName);
        return Tables.CastToList(value, type) ?? value.Cast(type);
    }

    /// <summary>"$from-$to". Only text without escapes is the same as it is written.</summary>
    private static Operand Expand(Site site, ExpandableStringExpressionAst text)
    {
        var source = text.Extent.Text;
        var start = text.Extent.StartOffset;
        int[] ends = [.. text.NestedExpressions.Select(nested => nested.Extent.StartOffset - start), source.Length - 1];
        var before = Between(1, ends[0]);
        Operand[] soFar = [];
        foreach (var (nested, end) in text.NestedExpressions.Zip(ends.Skip(1)))
        {
            soFar = [Join(before, [.. soFar, site.Value(nested)], Between(nested.Extent.EndOffset - start, end))];
            before = "";
        }

        return soFar[0];

        string Between(int from, int end) =>
            text.StringConstantType == StringConstantType.DoubleQuoted && !source.AsSpan(from..end).ContainsAny("`\"“”„")
                ? source[from..end]
                : throw new NotCompiledException("this kind of string");
    }

    /// <summary>The same parts give the very same text, which the cache can then find as a key.</summary>
    private static Operand Join(string before, Operand[] parts, string after) => CachedRead.Of($"text`{before}`{after}`", parts, held =>
    {
        Expression[] texts = [Expression.Constant(before), .. held.Select(part => part.To<string>()), Expression.Constant(after)];
        return Operand.Of(texts.Aggregate((left, right) => Emit.Call(AnyConversion.Join, left, right)));
    });

    private static Operand Ternary(Site site, ExpressionAst ternary)
    {
        var condition = site.Value(Part("Condition"));
        var ifTrue = site.Branch().Value(Part("IfTrue"));
        var ifFalse = site.Branch().Value(Part("IfFalse"));
        return Conversions.Choose(condition.To<bool>(), ifTrue, ifFalse, site.Compilation.Join(ifTrue.Shape, ifFalse.Shape));

        ExpressionAst Part(string name) => Syntax.NewerProperty<ExpressionAst>(ternary, name);
    }

    private static Operand Variable(Site site, VariableExpressionAst variable)
    {
        // The parser puts all of `$using:a[0].Count` under the one node.
        if (variable.IsUsing())
        {
            return variable.Ancestors().Contains(site.Compilation.Script.Ast) && !variable.Splatted
                ? site.Scope.Root.Read(site, CapturedScript.UsingKey(variable.Name()))
                : throw new NotCompiledException("$using: outside the block itself");
        }

        return (variable.Splatted ? "" : variable.VariablePath.UserPath.ToUpperInvariant()) switch
        {
            "TRUE" => Operand.Constant(true),
            "FALSE" => Operand.Constant(false),
            "NULL" => Captures.Of(null),
            "_" or "PSITEM" when site.Item is { } item => item,
            _ => site.Scope.Read(site, Scope.NameOf(variable)),
        };
    }

    private static Operand Unary(Site site, UnaryExpressionAst unary) => unary.TokenKind switch
    {
        _ when unary.IsStep() => Assignments.Step(site, unary),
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

        var isCoalescing = binary.ErrorPosition.Text == "??";
        var left = site.Value(binary.Left);
        var right = (token is TokenKind.And or TokenKind.Or || isCoalescing ? site.Branch() : site).Value(binary.Right);
        var ignoresCase = !TokenTraits.HasTrait(token, TokenFlags.CaseSensitiveOperator);
        return token switch
        {
            _ when Arithmetic.OperationOf(token) is { } operation => Lists.Apply(site, binary, operation, left, right),
            _ when Comparisons.OperationOf(token) is { } operation => Lists.Compare(site, binary, operation, left, right, ignoresCase),
            _ when isCoalescing => left.Shape is AnyShape
                ? left.Let(held => Conversions.Choose(Expression.Property(held.Code, nameof(Any.IsNull)), right, held))
                : left,
            TokenKind.Join when right.Shape == Shape.Text => Operand.Of(Emit.Call(AnyConversion.JoinAll, left.ToAny(), right.Code)),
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
