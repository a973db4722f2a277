using System.Runtime.CompilerServices;

namespace TwinkleGa.Core.Problems;

internal enum TrialState
{
    Pending,

    /// <summary>Scored by a call that counts as an evaluation.</summary>
    Evaluated,

    /// <summary>Answered from an earlier evaluation of the same point; it does not count.</summary>
    Repeated,
}

/// <summary>One point, and what scoring it gave. Trials are reused, so copy what must last.</summary>
internal sealed class Trial(int width)
{
    private Comparison[] _comparisons = [];
    private int _comparisonCount;

    /// <summary>Holds the point from <see cref="Offset"/> on. It may be a whole population: never write to it.</summary>
    public double[] Buffer { get; private set; } = [];

    public int Offset { get; private set; }

    public ReadOnlySpan<double> Point => Buffer.AsSpan(Offset, width);

    public TrialState State { get; set; }

    /// <summary>The objective in the user's own sign; NaN once the trial has failed.</summary>
    public double Value { get; set; }

    public ReadOnlySpan<Comparison> Comparisons => _comparisons.AsSpan(0, _comparisonCount);

    /// <summary>The other fields of an objective that returns an object.</summary>
    public IReadOnlyList<KeyValuePair<string, object?>>? Measurements { get; set; }

    /// <summary>Why the trial failed, where more is known than a NaN.</summary>
    public string? Error { get; set; }

    /// <summary>A buffer that a fit fills with prediction minus response, when the search asks for that.</summary>
    public double[]? Residuals { get; set; }

    /// <summary>How long scoring took. It is measured only for a journal.</summary>
    public double Seconds { get; set; }

    public bool Failed => double.IsNaN(Value);

    public bool Feasible { get; private set; }

    /// <summary>The largest violation; infinite when the trial failed.</summary>
    public double Violation { get; private set; }

    public double SquaredViolations { get; private set; }

    [MethodImpl(Jit.Inlined)]
    public void Reset(double[] buffer, int offset)
    {
        // Storing a reference costs a write barrier, and it is nearly always the same one.
        if (Buffer != buffer)
        {
            Buffer = buffer;
        }

        (Offset, State, _comparisonCount) = (offset, TrialState.Pending, 0);
        (Measurements, Error, Residuals) = (null, null, null);
    }

    [MethodImpl(Jit.Inlined)]
    public void Add(Comparison comparison)
    {
        if (_comparisonCount == _comparisons.Length)
        {
            Array.Resize(ref _comparisons, Math.Max(4, 2 * _comparisonCount));
        }

        _comparisons[_comparisonCount++] = comparison;
    }

    /// <summary>Drops whatever a scorer had got to before it failed.</summary>
    public void Fail(string error)
    {
        (Value, Measurements, Error, _comparisonCount) = (double.NaN, null, error, 0);
        Residuals.AsSpan().Fill(double.NaN);
    }

    /// <summary>Judges the value and comparisons that a scorer left, and marks the trial as evaluated.</summary>
    [MethodImpl(Jit.Hot)]
    public void Complete(double tolerance)
    {
        var (largest, squares, feasible) = (0.0, 0.0, true);
        foreach (ref readonly var comparison in Comparisons)
        {
            var violation = comparison.Violation;
            if (violation != 0)
            {
                largest = Math.Max(largest, violation);
                squares += violation * violation;
                feasible &= comparison.IsMet(tolerance);
            }
        }

        if (!double.IsFinite(Value) || double.IsNaN(squares))
        {
            (Value, largest, squares, feasible) = (double.NaN, double.PositiveInfinity, double.PositiveInfinity, false);
        }

        (Violation, SquaredViolations, Feasible, State) = (largest, squares, feasible, TrialState.Evaluated);
    }

    /// <summary>Takes over everything but the point and the residuals.</summary>
    public void CopyResult(Trial source)
    {
        (Value, Measurements, Error, _comparisonCount) = (source.Value, source.Measurements, source.Error, 0);
        (Violation, SquaredViolations, Feasible, State) = (source.Violation, source.SquaredViolations, source.Feasible, source.State);
        foreach (var comparison in source.Comparisons)
        {
            Add(comparison);
        }
    }
}
