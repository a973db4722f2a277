using System.Management.Automation.Language;

namespace TwinkleGa.Scripts;

/// <summary>Small questions about PowerShell's syntax tree.</summary>
internal static class Syntax
{
    public static IEnumerable<T> All<T>(this Ast root)
        where T : Ast => root.FindAll(node => node is T, searchNestedScriptBlocks: true).Cast<T>();

    public static IEnumerable<Ast> Ancestors(this Ast node)
    {
        for (var parent = node.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    public static bool Encloses(this Ast outer, Ast inner) =>
        outer.Extent.StartOffset <= inner.Extent.StartOffset && inner.Extent.EndOffset <= outer.Extent.EndOffset;

    /// <summary>The name without a scope or drive.</summary>
    public static string Name(this VariableExpressionAst variable) =>
        variable.VariablePath.UserPath[(variable.VariablePath.UserPath.IndexOf(':') + 1)..];

    public static bool IsVariable(Ast node, string name) =>
        node is VariableExpressionAst variable && variable.Name().Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The name in $a.Name or $a['Name']; null for a computed one, and for any other node.</summary>
    public static string? KeyOf(Ast node) => node switch
    {
        MemberExpressionAst { Member: StringConstantExpressionAst name } and not InvokeMemberExpressionAst => name.Value,
        IndexExpressionAst { Index: StringConstantExpressionAst key } => key.Value,
        _ => null,
    };

    /// <summary>Whether the element is this parameter, written in full or cut short.</summary>
    public static bool Abbreviates(CommandElementAst? element, string parameter) =>
        element is CommandParameterAst typed && parameter.StartsWith(typed.ParameterName, StringComparison.OrdinalIgnoreCase);

    public static bool IsMethod(this InvokeMemberExpressionAst call, params string[] names) =>
        names.Contains(call.Member.Extent.Text, StringComparer.OrdinalIgnoreCase);

    /// <summary>True for ++ and --.</summary>
    public static bool IsStep(this UnaryExpressionAst unary) =>
        unary.TokenKind is TokenKind.PlusPlus or TokenKind.MinusMinus or TokenKind.PostfixPlusPlus or TokenKind.PostfixMinusMinus;

    // The reference library has no types for the syntax of PowerShell 7.
    public static bool IsTernary(Ast node) => node.GetType().Name == "TernaryExpressionAst";

    public static bool IsNullConditional(Ast node) => NewerProperty<bool>(node, "NullConditional");

    public static T NewerProperty<T>(Ast node, string name) => (T)node.GetType().GetProperty(name)!.GetValue(node)!;

    /// <summary>Whether this is the variable that a $using: names.</summary>
    public static bool IsUsing(this VariableExpressionAst variable) =>
        variable.Ancestors().OfType<UsingExpressionAst>().Any(use => UsingExpressionAst.ExtractUsingVariable(use) == variable);

    /// <summary>True for what an assignment, ++ or -- writes to.</summary>
    public static bool IsWritten(Ast node) => node.Parent switch
    {
        AssignmentStatementAst assignment => assignment.Left == node,
        UnaryExpressionAst step => step.IsStep(),
        ArrayLiteralAst or AttributedExpressionAst => IsWritten(node.Parent),
        _ => false,
    };

    public static bool IsCurrentItem(VariableExpressionAst variable) => variable.Name().ToUpperInvariant() is "_" or "PSITEM";

    public static bool SetsMatches(Ast body) => body.All<Ast>().Any(node => node
        is BinaryExpressionAst { Operator: TokenKind.Imatch or TokenKind.Cmatch or TokenKind.Inotmatch or TokenKind.Cnotmatch }
        || (node is SwitchStatementAst choice && choice.Flags.HasFlag(SwitchFlags.Regex)));

    /// <summary>The name as a script has to write it.</summary>
    public static string AsVariable(string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? $"${name}" : $"${{{CodeGeneration.EscapeVariableName(name)}}}";

    /// <summary>The body of a script block, or of the function that it came from.</summary>
    public static ScriptBlockAst BodyOf(ScriptBlock block) => block.Ast as ScriptBlockAst ?? ((FunctionDefinitionAst)block.Ast).Body;

    /// <summary>The offsets of a block's statements, without its braces, using statements and param().</summary>
    public static (int Start, int End) Inside(ScriptBlockAst body)
    {
        var hasBraces = body.Parent is not null;
        var opening = hasBraces ? body.Extent.StartOffset + 1 : body.UsingStatements.LastOrDefault()?.Extent.EndOffset ?? 0;
        var start = body.ParamBlock?.Extent.EndOffset ?? opening;
        return (start, hasBraces ? body.Extent.EndOffset - 1 : body.Extent.StartScriptPosition.GetFullScript().Length);
    }

    /// <summary>The 'using namespace' statements of the script that a block stands in, on one line.</summary>
    public static string NamespacesOf(ScriptBlockAst body)
    {
        var script = (ScriptBlockAst)(body.Ancestors().LastOrDefault() ?? body);
        var namespaces = script.UsingStatements.Where(statement => statement.UsingStatementKind == UsingStatementKind.Namespace);
        return string.Concat(namespaces.Select(statement => $"{statement.Extent.Text};"));
    }

    public static IReadOnlyList<ParameterAst> ParametersOf(ScriptBlockAst body) =>
        body.ParamBlock?.Parameters ?? (body.Parent as FunctionDefinitionAst)?.Parameters ?? (IReadOnlyList<ParameterAst>)[];

    public static ParameterAst? FindParameter(ScriptBlockAst body, string name) =>
        ParametersOf(body).FirstOrDefault(parameter => IsVariable(parameter.Name, name));

    /// <summary>The Mandatory in [Parameter(Mandatory)], and its like.</summary>
    public static NamedAttributeArgumentAst? FindSetting(ParameterAst parameter, string name) => parameter.Attributes.OfType<AttributeAst>()
        .SelectMany(attribute => attribute.NamedArguments)
        .FirstOrDefault(setting => setting.ArgumentName.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The expression that a statement consists of; null for any other statement.</summary>
    public static ExpressionAst? ExpressionOf(StatementAst? statement) =>
        statement is CommandExpressionAst command ? command.Expression : (statement as PipelineBaseAst)?.GetPureExpression();

    public static ExpressionAst WithoutParentheses(ExpressionAst expression) =>
        expression is ParenExpressionAst parentheses && ExpressionOf(parentheses.Pipeline) is { } inner
            ? WithoutParentheses(inner)
            : expression;

    /// <summary>The variables that an assignment sets: $a, [int]$a, or $a, $b.</summary>
    public static IEnumerable<VariableExpressionAst> Targets(ExpressionAst left) => WithoutParentheses(left) switch
    {
        VariableExpressionAst variable => [variable],
        AttributedExpressionAst typed => Targets(typed.Child),
        ArrayLiteralAst list => list.Elements.SelectMany(Targets),
        _ => [],
    };
}
