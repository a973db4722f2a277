using System.Management.Automation.Language;
using TwinkleGa.Scripts.Portability;

namespace TwinkleGa.Scripts;

/// <summary>
/// Rewrites a block so that an inactive variable is $null whatever its parameter's type, and each comparison that a constraint is
/// judged by is met while it reads one. One that measures a distance still does, so a constraint makes as many at every point.
/// </summary>
internal sealed class InactiveGuard(ScriptBlockAst body, HashSet<string> conditional)
{
    private readonly ILookup<string, AssignmentStatementAst> _assignments = body.All<AssignmentStatementAst>()
        .Where(assignment => assignment.Left is VariableExpressionAst)
        .ToLookup(assignment => ((VariableExpressionAst)assignment.Left).Name(), conditional.Comparer);

    public static CapturedScript Apply(CapturedScript script, SearchSpace space, bool isConstraint = false)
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
        var text = (isConstraint ? OutputStatements.Of(body) : []).SelectMany(output => guard.Edits(output.Expression, isWanted: true))
            .Select(edit => (Start: edit.Place.StartOffset, End: edit.Place.EndOffset, Text: $"({edit.Before}({edit.Place.Text}))"))
            .Concat(guard.DeferredTypes())
            .OrderByDescending(edit => (edit.Start, edit.End))
            .Aggregate(source.Text, (edited, edit) => edited[..edit.Start] + edit.Text + edited[edit.End..]);
        var block = (source with { Text = text }).Parse();
        BlockScope.Bind(block, BlockScope.Of(script.Block));
        return text == source.Text ? script : script with { Block = block };
    }

    private static int Margin(Relation relation) => relation is Relation.Equal ? 0 : relation is Relation.AtMost or Relation.Below ? -1 : 1;

    /// <summary>Whether the code within may not run, or is the user's own way to deal with an inactive variable.</summary>
    private static bool IsBranching(Ast node) => node switch
    {
        IfStatementAst or LabeledStatementAst or ScriptBlockExpressionAst => true,
        BinaryExpressionAst binary => binary.Operator is TokenKind.And or TokenKind.Or || binary.ErrorPosition.Text == "??"
            || Syntax.IsVariable(binary.Left, "null") || Syntax.IsVariable(binary.Right, "null"),
        _ => Syntax.IsTernary(node),
    };

    /// <summary>A parameter's type would turn $null into 0 or '', so it moves to a statement that runs only for an active value.</summary>
    private IEnumerable<(int Start, int End, string Text)> DeferredTypes()
    {
        var first = body.BeginBlock ?? body.ProcessBlock ?? body.EndBlock;
        var start = first.Unnamed ? Syntax.Inside(body).Start : first.Extent.StartOffset + first.Extent.Text.IndexOf('{') + 1;
        var types = Syntax.ParametersOf(body).SelectMany(parameter => parameter.Attributes.OfType<TypeConstraintAst>());
        foreach (var typed in types.GroupBy(type => ((ParameterAst)type.Parent).Name.Name()).Where(one => conditional.Contains(one.Key)))
        {
            // A plain cast can be compiled, but neither binds later assignments nor shows in $PSBoundParameters.
            var variable = Syntax.AsVariable(typed.Key);
            var cast = string.Concat(typed.Select(type => type.Extent.Text)) + variable;
            var needsMore = body.All<VariableExpressionAst>().Any(use =>
                Syntax.IsVariable(use, "PSBoundParameters") || (Syntax.IsVariable(use, typed.Key) && Syntax.IsWritten(use)));
            var key = CodeGeneration.EscapeSingleQuotedStringContent(typed.Key);
            var conversion = needsMore ? $"$PSBoundParameters['{key}'] = {cast} = {variable}" : $"{variable} = {cast}";
            yield return (start, start, $" if ($null -ne {variable}) {{ {conversion} }};");
            foreach (var type in typed)
            {
                yield return (type.Extent.StartOffset, type.Extent.EndOffset, "");
            }
        }
    }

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
                (binary.Left.Extent, Invariant.Text($"({isInactive}) ? {Comparison.StandIn + Margin(relation)} : ")),
                (binary.Right.Extent, Invariant.Text($"({isInactive}) ? {Comparison.StandIn} : ")),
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
