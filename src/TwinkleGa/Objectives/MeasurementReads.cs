using System.Management.Automation.Language;
using TwinkleGa.Scripts;

namespace TwinkleGa.Objectives;

/// <summary>Finds where a constraint reads the objective's output as $_.</summary>
internal static class MeasurementReads
{
    public static bool Exist(CapturedScript script) => Find(script).Any();

    /// <summary>The fields that are read by name, as $_.Name or $_['Name'].</summary>
    public static IEnumerable<string> Fields(CapturedScript script) =>
        Find(script).Select(read => Syntax.KeyOf(read.Parent)).OfType<string>();

    private static IEnumerable<VariableExpressionAst> Find(CapturedScript script) => script.Ast.All<VariableExpressionAst>()
        .Where(Syntax.IsCurrentItem)
        .Where(read => !read.Ancestors().TakeWhile(node => node != script.Ast).Any(HasItsOwnItem));

    private static bool HasItsOwnItem(Ast node) => node is ScriptBlockExpressionAst or CatchClauseAst or TrapStatementAst
        || (node.Parent is SwitchStatementAst choice && choice.Condition != node);
}
