namespace TwinkleGa.Core.Problems;

/// <summary>One value to optimize.</summary>
/// <param name="Name">The field of the objective's output that holds it.</param>
internal sealed record Goal(string Name, bool Maximize)
{
    /// <summary>The name of a problem's only goal, unless the user gives another.</summary>
    public const string DefaultName = "Value";

    public static IReadOnlyList<Goal> Default { get; } = [new(DefaultName, Maximize: false)];

    /// <summary>A value times this is a cost, which is always minimized.</summary>
    public double Sign => Maximize ? -1 : 1;

    public string Direction => Maximize ? "Maximize" : "Minimize";

    public override string ToString() => $"{Name}:{Direction}";
}
