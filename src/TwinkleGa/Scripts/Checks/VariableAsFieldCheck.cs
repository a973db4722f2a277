using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Checks;

/// <summary>Refuses $_.x where $x is meant. A block's own $_ is empty or the objective's output, and neither holds a variable.</summary>
internal static class VariableAsFieldCheck
{
    public static void Refuse(CapturedScript script)
    {
        var items = script.Ast.All<VariableExpressionAst>().Where(Syntax.IsCurrentItem).ToList();
        if (items.Exists(item => Syntax.IsWritten(item) || item.Parent is ForEachStatementAst or ParameterAst))
        {
            return;
        }

        foreach (var item in items.Where(item => IsOfBlock(item, script.Ast)))
        {
            if (Syntax.KeyOf(item.Parent) is { } name && script.Inputs.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                var advice = $"The problem's variables come by name, not in $_. Write {Syntax.AsVariable(name)}.";
                throw Fault.Argument("UnknownName", $"{new Finding(item.Parent, advice).ToWarning(script.Role)}");
            }
        }
    }

    /// <summary>False within anything that can have a $_ of its own.</summary>
    private static bool IsOfBlock(VariableExpressionAst item, ScriptBlockAst block) => !item.Ancestors()
        .TakeWhile(parent => parent != block)
        .Any(parent => parent is ScriptBlockAst or SwitchStatementAst or CatchClauseAst or TrapStatementAst or UsingExpressionAst);
}
