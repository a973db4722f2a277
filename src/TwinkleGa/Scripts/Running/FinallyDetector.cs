using System.Collections.Concurrent;
using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;

namespace TwinkleGa.Scripts.Running;

/// <summary>Tells any thread whether a script that this thread calls is now inside a finally or clean block, at whatever depth.</summary>
internal sealed class FinallyDetector
{
    private readonly Debugger _debugger = Runspace.DefaultRunspace.Debugger;
    private readonly int _callerFrames = Runspace.DefaultRunspace.Debugger.GetCallStack().Count();

    private ConcurrentDictionary<string, IScriptExtent[]> BlocksByScript => field ??= [];

    public bool IsInside => _debugger.GetCallStack().SkipLast(_callerFrames).Select(frame => frame.Position).Any(position =>
        BlocksByScript.GetOrAdd(position.StartScriptPosition.GetFullScript() ?? "", FindBlocks)
            .Any(block => block.StartOffset <= position.StartOffset && position.EndOffset <= block.EndOffset));

    private static IScriptExtent[] FindBlocks(string script) =>
    [
        .. Parser.ParseInput(script, out _, out _).FindAll(IsCleanUp, searchNestedScriptBlocks: true).Select(block => block.Extent),
    ];

    // The reference library has no name for a clean block.
    private static bool IsCleanUp(Ast node) =>
        (node.Parent is TryStatementAst owner && owner.Finally == node) || (node as NamedBlockAst)?.BlockKind.ToString() == "Clean";
}
