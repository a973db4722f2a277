using System.Linq.Expressions;
using System.Management.Automation.Language;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>The script blocks that cmdlets, .Where() and .ForEach() run for each item. They share the variables around them.</summary>
internal static class NestedBlocks
{
    /// <param name="item">The value of $_; null where there is none.</param>
    public static Expression Run(Site site, ScriptBlockExpressionAst block, Operand? item)
    {
        var body = block.ScriptBlock;
        if (body.ParamBlock is not null)
        {
            throw new NotCompiledException("param() in a nested block", block);
        }

        RefuseTypedOuterVariables(site, body);
        return Statements.Body(site.Branch() with { Item = item, Jumps = null }, body);
    }

    public static Operand Value(Site site, ScriptBlockExpressionAst block, Operand item) =>
        site.Gather(block, inner => Run(inner, block, item));

    /// <summary>A block that stands for a property. It has a scope of its own, which shows only if it sets a variable.</summary>
    public static Operand Calculate(Site site, ScriptBlockExpressionAst block, Operand item) =>
        new NameUsage(block.ScriptBlock).Written.Count == 0
            ? Value(site, block, item)
            : throw new NotCompiledException("a calculated property that sets a variable", block);

    /// <summary>PowerShell cannot give a type to a variable that the block around has optimized.</summary>
    private static void RefuseTypedOuterVariables(Site site, ScriptBlockAst body)
    {
        var typed = body.All<AssignmentStatementAst>()
            .Where(assignment => assignment.Left.All<AttributedExpressionAst>().Any())
            .SelectMany(assignment => Syntax.Targets(assignment.Left));
        foreach (var variable in typed)
        {
            var others = site.Scope.Body.All<VariableExpressionAst>().Where(other => !body.Encloses(other)).Select(Syntax.Name);
            var script = site.Compilation.Script;
            if (others.Concat(script.Inputs).Concat(script.Variables.Keys).Contains(variable.Name(), StringComparer.OrdinalIgnoreCase))
            {
                throw new NotCompiledException("a type on a variable that is also used outside this nested block", variable);
            }
        }
    }
}
