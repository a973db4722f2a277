namespace TwinkleGa.Core.Search.Pareto;

/// <summary>The parts of the search for several goals that the ablation benchmark leaves out, one at a time.</summary>
[Flags]
internal enum ParetoParts
{
    None = 0,
    Mutation = 1,
    Redrawing = 2,
    Crossover = 4,
    Differential = 8,
    TwinkledDifferential = 16,
    Interpolation = 32,
    Agreement = 64,
    LocalSearch = 128,
    GlobalSearch = 256,
    Rewards = 512,
    Models = 1024,
}
