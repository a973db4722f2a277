using System.Linq.Expressions;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Where break and continue lead in a loop or a switch.</summary>
internal sealed record Jumps(string? Label, Jumps? Outer)
{
    public LabelTarget Break { get; } = Expression.Label();

    public LabelTarget Continue { get; } = Expression.Label();
}

/// <summary>A place in a script, with all that holds there.</summary>
internal sealed record Site(Scope Scope, Output Output)
{
    public Compilation Compilation => Scope.Compilation;

    /// <summary>The locals that are set, and the outputs that are written, on every way to this place.</summary>
    public HashSet<object> Certain { get; private init; } = [];

    /// <summary>How many loops are around this place, those of callers included.</summary>
    public int Depth { get; init; }

    /// <summary>The value of $_; null where compiled code does not know it.</summary>
    public Operand? Item { get; init; }

    public Jumps? Jumps { get; init; }

    /// <summary>The innermost around this place.</summary>
    public KeyLoop? KeyLoop { get; init; }

    /// <summary>Where return leads; null within a value, where PowerShell's return loses the output so far.</summary>
    public LabelTarget? Exit { get; init; }

    /// <summary>A place that is not always reached from here.</summary>
    public Site Branch() => this with { Certain = [.. Certain] };

    public Site Loop(Jumps? jumps) => Branch() with { Depth = Depth + 1, Jumps = jumps };
}
