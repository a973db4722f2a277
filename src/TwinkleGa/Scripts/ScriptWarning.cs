namespace TwinkleGa.Scripts;

/// <summary>A warning about a script itself, which a command shows once, however many workers and runs find it.</summary>
internal sealed record ScriptWarning(string Text);
