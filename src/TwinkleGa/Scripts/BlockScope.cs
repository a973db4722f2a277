using TwinkleGa.Arguments;

namespace TwinkleGa.Scripts;

/// <summary>
/// The session state in which a script block looks up names: that of the module or script that wrote it, which need
/// not be our caller's. PowerShell offers no public way to read or set it.
/// </summary>
internal static class BlockScope
{
    /// <summary>A block that shares the other's compiled code, and can be bound apart from it.</summary>
    public static ScriptBlock Clone(ScriptBlock block) => (ScriptBlock)PrivateMembers.Blocks.Clone.Invoke(block, null)!;

    public static SessionState Of(ScriptBlock block) => (SessionState)PrivateMembers.Blocks.SessionState.GetValue(block)!;

    public static ScriptBlock Bind(ScriptBlock block, SessionState state)
    {
        PrivateMembers.Blocks.SessionState.SetValue(block, state);
        return block;
    }

    /// <summary>Runs a script of ours there. Most methods of a session state look at the running one instead.</summary>
    public static List<object?> Run(SessionState state, string script, params object?[] arguments) =>
        [.. Bind(ScriptBlock.Create(script), state).Invoke(arguments).Select(Values.Unwrap)];
}
