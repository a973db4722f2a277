using System.Reflection;

namespace TwinkleGa.Scripts;

/// <summary>
/// The session state in which a script block looks up names: that of the module or script that wrote it, which need
/// not be our caller's. PowerShell offers no public way to read or set it.
/// </summary>
internal static class BlockScope
{
    private static readonly PropertyInfo State = typeof(ScriptBlock).GetProperty("SessionState", BindingFlags.Instance | BindingFlags.NonPublic)!;
    private static readonly MethodInfo Clone = typeof(ScriptBlock).GetMethod("Clone", BindingFlags.Instance | BindingFlags.NonPublic, [])!;

    /// <summary>A block that shares the other's compiled code, and can be bound apart from it.</summary>
    public static ScriptBlock Twin(ScriptBlock block) => (ScriptBlock)Clone.Invoke(block, null)!;

    public static SessionState Of(ScriptBlock block) => (SessionState)State.GetValue(block)!;

    public static void Bind(ScriptBlock block, SessionState state) => State.SetValue(block, state);
}
