namespace TwinkleGa.Core.Search.Bayesian.Regression;

/// <summary>The parts of the model-based search that the ablation benchmark leaves out.</summary>
[Flags]
internal enum ModelParts
{
    None = 0,
    Trend = 1,
    AdditiveKernel = 2,
    SmoothKernel = 4,
    InputWarp = 8,
    OutputWarp = 16,
    LocalModels = 32,
    OtherBasins = 64,
    Batches = 128,
}
