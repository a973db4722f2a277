namespace TwinkleGa.Scripts.Portability;

/// <summary>A module to import before a script runs elsewhere.</summary>
internal sealed record ModuleReference(string Name, string Path, string Prefix);

/// <summary>What a script finds around it in the runspace that made it, and has to take along to any other.</summary>
internal sealed class ScriptDependencies
{
    /// <summary>The runspace that made the script; empty once the script has crossed to another machine.</summary>
    public Guid Home { get; init; }

    /// <summary>Why the script cannot run elsewhere, as the rest of a sentence; null when it can.</summary>
    public string? Obstacle { get; set; }

    /// <summary>Strict mode where the script was written; null for off.</summary>
    public Version? StrictVersion { get; set; }

    /// <summary>The caller's settings, once the script has crossed to another machine.</summary>
    public ShellSettings? Settings { get; init; }

    public HashSet<ModuleReference> Modules { get; init; } = [];

    public Dictionary<string, string> Aliases { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Variables that the script sees at home without being given them: AllScope ones, and PowerShell's settings.</summary>
    public Dictionary<string, object?> Ambient { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The caller's other variables, where the script runs code that we cannot read. Elsewhere, reading one is an error.</summary>
    public HashSet<string> LeftBehind { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Names that the script reads and never sets, and that the caller did not have.</summary>
    public HashSet<string> Undefined { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The variables that are script blocks, or arrays or tables with one inside.</summary>
    public HashSet<string> BlockHolders { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Functions of a module that exists only in memory.</summary>
    public Dictionary<string, ScriptBlock> ForeignFunctions { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Closures, and other blocks that look their names up in a scope of their own, each with what it found there.</summary>
    public Dictionary<ScriptBlock, CapturedScript> ForeignBlocks { get; init; } = [];
}
