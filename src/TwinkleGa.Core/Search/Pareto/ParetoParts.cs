namespace TwinkleGa.Core.Search.Pareto;

/// <summary>The parts of the search for several goals that the ablation benchmark leaves out, one at a time.</summary>
[Flags]
internal enum ParetoParts
{
    None = 0,
    Mutation = 1,
    Crossover = 2,
    Differential = 4,
    TwinkledDifferential = 8,
    Interpolation = 16,
    LocalSearch = 32,
    GlobalSearch = 64,
    RelaxedPopulation = 128,
    Rewards = 256,
    Models = 512,
    Agreement = 1024,
    Redrawing = 2048,
}
