using System.Collections.Concurrent;
using System.Management.Automation.Language;

namespace TwinkleGa.Scripts;

/// <summary>
/// Keeps a script's rewritten blocks for as long as its problem lives. PowerShell interprets a new block at first, and
/// then compiles it and each of its loops, which costs as much as thousands of calls; no later run should pay again.
/// </summary>
internal static class RewrittenBlocks
{
    private static readonly ConditionalWeakTable<CapturedScript, ConcurrentDictionary<string, ScriptBlock>> Known = [];

    /// <summary>A block that is the caller's own to bind.</summary>
    public static ScriptBlock Get(CapturedScript script, IReadOnlyList<string> parameters, ClosingComparisons? closing)
    {
        var text = ScriptRewriter.Rewrite(script.Ast, parameters, closing);

        // A class belongs to the runspace that first runs its definition.
        return script.Ast.All<TypeDefinitionAst>().Any()
            ? Parse(text)
            : BlockScope.Clone(Known.GetOrCreateValue(script).GetOrAdd(text, Parse));

        ScriptBlock Parse(string source) => Parser.ParseInput(source, script.Block.File, out _, out _).GetScriptBlock();
    }
}
