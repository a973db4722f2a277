using System.Collections;
using System.Management.Automation.Language;
using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts;

/// <summary>The values of a block's $using: variables.</summary>
internal static class UsingValues
{
    // Even a caught error goes into $Error, and this one is not the user's.
    private const string Probe = "try { , (, (EXPRESSION)) } catch { if ($global:Error.Count) { $global:Error.RemoveAt(0) } }";

    /// <summary>
    /// Inside ForEach-Object -Parallel or a job, $using: means a variable of the script that started it. Anywhere else it means
    /// the caller's own. A name that is neither is left out.
    /// </summary>
    public static Dictionary<string, object?> Read(ScriptBlockAst body, SessionState caller)
    {
        var values = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var reads in NameUsage.OwnUsings(body).GroupBy(read => read.Name(), values.Comparer))
        {
            var paths = reads.Select(read => read.Ancestors().OfType<UsingExpressionAst>().First()).DistinctBy(use => use.Extent.Text);
            var handed = paths.Select(use => (Keys: KeysOf(use.SubExpression), Value: Handed(use, caller))).ToList();
            if (handed.TrueForAll(path => path is { Keys: not null, Value: not null }))
            {
                values[reads.Key] = Assemble([.. handed.Select(path => (path.Keys!, path.Value![0]))]);
            }
            else if (caller.PSVariable.Get(reads.Key) is { } variable)
            {
                values[reads.Key] = variable.Value;
            }
        }

        return values;
    }

    /// <summary>The one value that PowerShell handed over for the expression; null where it handed none.</summary>
    private static object?[]? Handed(UsingExpressionAst use, SessionState caller) =>
        BlockScope.Run(caller, Probe.Replace("EXPRESSION", use.Extent.Text, StringComparison.Ordinal)).FirstOrDefault() as object?[];

    private static object[]? KeysOf(ExpressionAst path) => path switch
    {
        VariableExpressionAst => [],
        MemberExpressionAst { Member: ConstantExpressionAst name } member when KeysOf(member.Expression) is { } keys =>
            [.. keys, name.Value],
        IndexExpressionAst { Index: ConstantExpressionAst key } index when KeysOf(index.Target) is { } keys => [.. keys, key.Value],
        _ => null,
    };

    /// <summary>For $using:tank.Size PowerShell hands over the size alone, so a table with just that key stands in for $tank.</summary>
    private static object? Assemble(List<(object[] Keys, object? Value)> paths)
    {
        if (paths.FindIndex(path => path.Keys.Length == 0) is >= 0 and var whole)
        {
            return paths[whole].Value;
        }

        var table = new Hashtable(StringComparer.OrdinalIgnoreCase);
        foreach (var branch in paths.GroupBy(path => Values.Text(path.Keys[0]), StringComparer.OrdinalIgnoreCase))
        {
            table[branch.First().Keys[0]] = Assemble([.. branch.Select(path => (path.Keys[1..], path.Value))]);
        }

        return table;
    }
}
