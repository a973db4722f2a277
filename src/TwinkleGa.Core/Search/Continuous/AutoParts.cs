namespace TwinkleGa.Core.Search.Continuous;

/// <summary>The parts of Auto that the ablation benchmark leaves out, one at a time.</summary>
[Flags]
internal enum AutoParts
{
    None = 0,
    LocalSearch = 1,
    DiscreteLocalSearch = 2,
    BasinHopping = 4,
    CoordinateSearch = 8,
    Shade = 16,
    CmaEs = 32,
    Twinkling = 64,
    Rewards = 128,
    Lagrangian = 256,
    Exchanges = 512,
    Magnitudes = 1024,
    BudgetPlan = 2048,
}
