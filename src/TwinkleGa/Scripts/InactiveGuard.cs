using System.Management.Automation.Language;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>
/// Rewrites a constraint so that each comparison that it is judged by is met while it reads an inactive variable. One that
/// measures a distance still does, so a constraint makes as many comparisons at every point.
/// </summary>
internal sealed class InactiveGuard(ScriptBlockAst body, HashSet<string> conditional)
{
    private readonly ILookup<string, AssignmentStatementAst> _assignments = body.All<AssignmentStatementAst>()
        .Where(assignment => assignment.Left is VariableExpressionAst)
        .ToLookup(assignment => ((VariableExpressionAst)assignment.Left).Name(), conditional.Comparer);

    public static CapturedScript Apply(CapturedScript script, SearchSpace space)
    {
        var names = space.Conditions.Select(condition => space.Variables[condition.Variable].Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (!script.Ast.All<VariableExpressionAst>().Any(read => names.Contains(read.Name())))
        {
            return script;
        }

        var source = BlockSource.Of(script.Block);
        var body = Syntax.BodyOf(source.Parse());
        var guard = new InactiveGuard(body, names);
        var edits = OutputStatements.Of(body).SelectMany(output => guard.Edits(output.Expression, isWanted: true));
        var text = edits.OrderByDescending(edit => edit.Place.StartOffset).Aggregate(source.Text, (edited, edit) =>
            $"{edited[..edit.Place.StartOffset]}({edit.Before}({edit.Place.Text})){edited[edit.Place.EndOffset..]}");
        var block = (source with { Text = text }).Parse();
        BlockScope.Bind(block, BlockScope.Of(script.Block));
        return script with { Block = block };
    }

    /// <summary>Whether the code within may not run, or is the user's own way to deal with an inactive variable.</summary>
    private static bool IsBranching(Ast node) => node switch
    {
        IfStatementAst or LabeledStatementAst or ScriptBlockExpressionAst => true,
        BinaryExpressionAst binary => binary.Operator is TokenKind.And or TokenKind.Or || binary.ErrorPosition.Text == "??"
            || Syntax.IsVariable(binary.Left, "null") || Syntax.IsVariable(binary.Right, "null"),
        _ => Syntax.IsTernary(node),
    };

    /// <param name="isWanted">False under a -not.</param>
    private IEnumerable<(IScriptExtent Place, string Before)> Edits(ExpressionAst expression, bool isWanted)
    {
        var test = Syntax.WithoutParentheses(expression);
        var isInactive = string.Join(" -or ", Reads(test).Distinct().Select(name => $"$null -eq {Syntax.AsVariable(name)}"));
        return test switch
        {
            BinaryExpressionAst { Operator: TokenKind.And or TokenKind.Or } both =>
                Edits(both.Left, isWanted).Concat(Edits(both.Right, isWanted)),
            UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim } not => Edits(not.Child, !isWanted),
            _ when isInactive.Length == 0 => [],
            _ when !isWanted => [(test.Extent, $"-not ({isInactive}) -and ")],
            BinaryExpressionAst binary when ClosingComparisons.RelationOf(binary.Operator) is { } relation =>
            [
                (binary.Left.Extent, $"({isInactive}) ? {(relation is Relation.AtLeast or Relation.Above ? 1 : 0)} : "),
                (binary.Right.Extent, $"({isInactive}) ? {(relation is Relation.AtMost or Relation.Below ? 1 : 0)} : "),
            ],
            BinaryExpressionAst binary when TokenTraits.HasTrait(binary.Operator, TokenFlags.BinaryPrecedenceComparison) =>
                [(test.Extent, $"({isInactive}) -or ")],
            _ => expression.Parent is BinaryExpressionAst ? [(test.Extent, $"({isInactive}) -or ")] : [],
        };
    }

    /// <summary>The conditional variables that code is sure to read, also through a local that was set once before it.</summary>
    private IEnumerable<string> Reads(Ast code) => code.All<VariableExpressionAst>()
        .Where(read => !read.Ancestors().TakeWhile(node => node != code.Parent).Any(IsBranching))
        .SelectMany(read => _assignments[read.Name()].ToList() switch
        {
            _ when conditional.Contains(read.Name()) => [read.Name()],
            [{ Operator: TokenKind.Equals } only] when only.Parent.Encloses(read) && only.Extent.EndOffset <= read.Extent.StartOffset =>
                Reads(only.Right),
            _ => [],
        });
}
