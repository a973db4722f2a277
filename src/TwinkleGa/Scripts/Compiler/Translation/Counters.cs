using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>
/// Spots the indexes that need no code for counting from the end. It is a guess: a wrong one costs a hand-over, never a wrong value.
/// </summary>
internal static class Counters
{
    /// <summary>True for sums and products of whole numbers from 0 up, and of loop counters that start at such a value and rise.</summary>
    public static bool CountsUp(ExpressionAst index) => Syntax.WithoutParentheses(index) switch
    {
        ConstantExpressionAst constant => constant.Value is int and >= 0,
        BinaryExpressionAst { Operator: TokenKind.Plus or TokenKind.Multiply } sum => CountsUp(sum.Left) && CountsUp(sum.Right),
        VariableExpressionAst variable => variable.Ancestors().OfType<StatementBlockAst>().Any(body => Rises(body.Parent, variable.Name())),
        _ => false,
    };

    private static bool Rises(Ast loop, string name) => loop switch
    {
        ForStatementAst { Initializer: AssignmentStatementAst start, Iterator: { } step } => Syntax.IsVariable(start.Left, name)
            && Statements.Element(start.Right) is CommandExpressionAst first && CountsUp(first.Expression)
            && Statements.Element(step) is CommandExpressionAst last
            && last.Expression is UnaryExpressionAst { TokenKind: TokenKind.PlusPlus or TokenKind.PostfixPlusPlus },
        ForEachStatementAst each => Syntax.IsVariable(each.Variable, name)
            && Statements.Element(each.Condition) is CommandExpressionAst values && Lists.AsRange(values.Expression) is { } range
            && CountsUp(range.Left) && range.Right is not ConstantExpressionAst { Value: int and < 0 },
        _ => false,
    };
}
