namespace TwinkleGa.Core.Search.Auto;

/// <summary>The parts of Auto that the ablation benchmark leaves out, one at a time.</summary>
[Flags]
internal enum AutoParts
{
    None = 0,
    Descent = 1,
    Neighbours = 2,
    Hopping = 4,
    Scanning = 8,
    Breeding = 16,
    Sampling = 32,
    Twinkling = 64,
    Rewards = 128,
    Lagrangian = 256,
    Exchanges = 512,
}
