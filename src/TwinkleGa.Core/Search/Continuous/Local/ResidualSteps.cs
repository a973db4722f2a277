using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>
/// The steps of a fit's forward differences. Neither a range nor a parameter's size tells how far it can move before the model
/// bends: think of a peak's centre on timestamps. So each step comes from the slope that was last measured, and balances the error
/// from rounding against that from bending (Gill, Murray and Wright, Practical Optimization, section 8.6).
/// </summary>
internal sealed class ResidualSteps(LocalFrame frame, FitContext fit)
{
    /// <summary>In units. A linear parameter has no error from bending, and nearly collinear columns need every digit.</summary>
    private const double LongStep = 0.01;

    /// <summary>A step that is off by this factor still leaves four digits.</summary>
    private const double ToleratedFactor = 1e3;

    private const double ShortestStep = 1e-12;

    /// <summary>The length of each column of the Jacobian, for a change of 1 in the parameter; NaN until it is measured.</summary>
    private readonly double[] _slopes = new double[frame.Count];

    public void Reset() => Array.Fill(_slopes, double.NaN);

    /// <summary>In units.</summary>
    public double For(Candidate point, int index)
    {
        var slope = _slopes[index] * frame.Units[index];
        var misfit = Math.Sqrt(point.Cost);
        if (TakesLongSteps(index))
        {
            return LongStep * (slope > 0 ? Math.Max(1, (fit.ResponseNorm + misfit) / slope) : 1);
        }

        if (!double.IsFinite(slope))
        {
            return FiniteDifferences.RelativeStep;
        }

        var rounding = Algebra.Epsilon * (fit.ResponseNorm + misfit + slope);
        var straightLength = Math.Min(1, (Math.Sqrt(fit.TotalSquares) + misfit) / slope);
        return slope > 0 ? Math.Clamp(2 * Math.Sqrt(rounding / slope * straightLength), ShortestStep, LongStep) : LongStep;
    }

    /// <summary>Takes in the length of a column, in units. Returns whether the step that measured it was good enough.</summary>
    public bool Learn(Candidate point, int index, double columnNorm)
    {
        var taken = For(point, index);
        _slopes[index] = columnNorm / frame.Units[index];
        var ratio = For(point, index) / taken;
        return ratio < ToleratedFactor && (ratio > 1 / ToleratedFactor || TakesLongSteps(index));
    }

    /// <summary>Where outliers are ignored, a long step would change which rows those are.</summary>
    private bool TakesLongSteps(int index) => fit.IsLinear[frame.Genes[index]] && fit.Data.Outliers is null;
}
