using System.Collections;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts.Checks;

/// <summary>A block does not keep the variables that it was made among, so those from one loop all see the loop's last item.</summary>
internal static class LoopCaptureCheck
{
    /// <param name="holder">What the blocks were given as, for the message.</param>
    public static IEnumerable<string> Warnings(string holder, IEnumerable<ScriptBlock> blocks)
    {
        // A closure has a module of its own.
        foreach (var copies in blocks.GroupBy(block => (block.Ast, block.Module)).Where(copies => copies.Count() > 1))
        {
            var body = Syntax.BodyOf(copies.First());
            var read = new NameUsage(body).OuterReads.Concat(NameUsage.OwnUsings(body)).Select(Syntax.Name).ToList();

            // The innermost loop comes first, and so names the likeliest variable.
            var changing = body.Ancestors().Where(IsLoop).SelectMany(Assigned).Where(variable => !body.Encloses(variable));
            if (changing.Select(Syntax.Name).Intersect(read, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } name)
            {
                yield return $"{holder} has {copies.Count()} copies of the same block from a loop (line {body.Extent.StartLineNumber}), " +
                    $"and all of them see only the last value of {Syntax.AsVariable(name)}. Put the loop inside one block, as in " +
                    "{ foreach ($row in $rows) { $x -le $row.Limit } }, or write { ... }.GetNewClosure() in the loop.";
            }
        }
    }

    /// <summary>For the lists and tables of blocks that a script takes from its caller.</summary>
    public static IEnumerable<string> Warnings(CapturedScript script) => script.Variables.SelectMany(variable =>
    {
        var held = Values.Unwrap(variable.Value) is IDictionary table ? table.Values : Values.Unwrap(variable.Value) as ICollection;
        var blocks = script.Dependencies.BlockHolders.Contains(variable.Key) && held is not null ? Values.AsList(held)! : [];
        return Warnings(Syntax.AsVariable(CapturedScript.NameOf(variable.Key)), blocks.OfType<ScriptBlock>());
    });

    // Any block around it may be that of a ForEach-Object.
    private static bool IsLoop(Ast node) => node is LoopStatementAst or ScriptBlockExpressionAst { Parent: not CommandExpressionAst };

    private static IEnumerable<VariableExpressionAst> Assigned(Ast loop) => loop.All<VariableExpressionAst>()
        .Where(variable => Syntax.IsWritten(variable) || OutputStatements.ItemOf(variable.Parent) == variable);
}
