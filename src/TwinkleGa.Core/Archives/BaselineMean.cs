namespace TwinkleGa.Core.Archives;

/// <summary>The value of a problem's baseline: the mean of the results that were had there.</summary>
internal sealed class BaselineMean(ProblemDefinition problem)
{
    private readonly double[]? _point = problem.HasSeveralGoals ? null : problem.Space.Baseline?.Point;
    private long _count;

    /// <summary>Null until the baseline has been evaluated with success.</summary>
    public double? Value { get; private set; }

    [MethodImpl(Jit.Inlined)]
    public void Offer(ReadOnlySpan<double> point, double value)
    {
        if (_point is not null && !double.IsNaN(value) && point.SequenceEqual(_point))
        {
            _count++;
            Value = Value + (value - Value) / _count ?? value;
        }
    }
}
