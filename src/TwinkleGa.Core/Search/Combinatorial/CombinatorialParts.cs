namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>The parts of the combinatorial search that the ablation benchmark leaves out, one at a time.</summary>
[Flags]
internal enum CombinatorialParts
{
    None = 0,
    Screening = 1,
    MoveLearning = 2,
    UphillSteps = 4,
}
