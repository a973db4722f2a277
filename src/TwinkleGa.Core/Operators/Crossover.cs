namespace TwinkleGa;

/// <summary>How the weight between two parents is drawn.</summary>
public enum Crossover
{
    /// <summary>Weighted average normally-distributed arithmetic crossover.</summary>
    Nadx,

    /// <summary>A uniform weight, so children lie between their parents.</summary>
    Convex,

    /// <summary>Simulated binary crossover.</summary>
    Sbx,
}
