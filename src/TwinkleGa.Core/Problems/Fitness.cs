namespace TwinkleGa.Core.Problems;

/// <summary>
/// The one meaning of "better": Deb's feasibility rules (2000), which need no penalty factor. The smaller violation wins,
/// and between equal ones the lower cost.
/// </summary>
/// <param name="Violation">0 for a feasible point.</param>
/// <param name="Cost">The value in the sign that is minimized.</param>
internal readonly record struct Fitness(double Violation, double Cost) : IComparable<Fitness>
{
    /// <param name="sign">The problem's <see cref="ProblemDefinition.Sign"/>.</param>
    [MethodImpl(Jit.Inlined)]
    public static Fitness Of(Trial trial, double sign) => new(trial.Feasible ? 0 : trial.Violation, sign * trial.Value);

    /// <summary>Infeasible points of equal violation tie, whatever they cost.</summary>
    [MethodImpl(Jit.Inlined)]
    public static Fitness IgnoringInfeasibleCost(double violation, double cost) => new(violation, violation == 0 ? cost : 0);

    [MethodImpl(Jit.Inlined)]
    public bool Beats(Fitness other) => Violation == other.Violation ? Cost < other.Cost : Violation < other.Violation;

    public int CompareTo(Fitness other) => Beats(other) ? -1 : other.Beats(this) ? 1 : 0;
}
