namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// Where a point stands in its batch. Batches start small, while each result still changes the models much, and grow to four.
/// The first 100 evaluations take four workers 32 rounds.
/// </summary>
internal readonly record struct BatchPlan(int Position, int Size)
{
    // Tuned on the SmallBudgets suite.
    public const int DesignSize = 4;
    private const int EndOfPairs = 24;
    private const int EndOfTriples = 48;

    /// <param name="turn">How many points come before this one.</param>
    public static BatchPlan At(int turn) => turn switch
    {
        _ when turn < DesignSize => new(turn, DesignSize),
        < EndOfPairs => new(turn % 2, 2),
        < EndOfTriples => new(turn % 3, 3),
        _ => new(turn % 4, 4),
    };
}
