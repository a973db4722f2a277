namespace TwinkleGa.Core.Fronts;

/// <summary>What a growing set of costs dominates, up to a reference.</summary>
internal interface IDominatedRegion
{
    /// <summary>The hypervolume that these costs would add.</summary>
    double Gain(double[] costs);

    void Add(double[] costs);
}
