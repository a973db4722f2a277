namespace TwinkleGa.Core.Problems;

internal enum TrialState
{
    Pending,

    /// <summary>Scored by a call that counts as an evaluation.</summary>
    Evaluated,

    /// <summary>Answered from an earlier evaluation of the same point, or failed without a call; it does not count.</summary>
    Repeated,

    /// <summary>An old result that the ranges, steps or preconditions do not allow. Models learn from it; it is no answer.</summary>
    Disallowed,
}

/// <summary>
/// A point to score, and room for what scoring gives. Trials are reused so that a run allocates nothing;
/// <see cref="ToResult"/> makes the copy that lasts.
/// </summary>
internal sealed class Trial(int width)
{
    private Comparison[] _comparisons = [];
    private int _comparisonCount;
    private double _value;
    private double[] _severalValues = [];
    private bool _hasSeveralValues;

    /// <summary>Its place among the trials that the optimizer has handed out, from 1.</summary>
    public long Number { get; set; }

    /// <summary>True from when the optimizer hands it out until it is told.</summary>
    public bool IsOpen { get; set; }

    /// <summary>Holds the point from <see cref="Offset"/> on. It may be a whole population: never write to it.</summary>
    public double[] Buffer { get; private set; } = [];

    public int Offset { get; private set; }

    public ReadOnlySpan<double> Point => Buffer.AsSpan(Offset, width);

    public TrialState State { get; set; }

    /// <summary>The first goal's value in the user's own sign; NaN once the trial has failed.</summary>
    public double Value
    {
        get => _value;
        set
        {
            _value = value;
            _hasSeveralValues = false;
        }
    }

    /// <inheritdoc cref="Result.Values"/>
    public ReadOnlySpan<double> Values => _hasSeveralValues ? _severalValues : new ReadOnlySpan<double>(ref _value);

    public ReadOnlySpan<Comparison> Comparisons => _comparisons.AsSpan(0, _comparisonCount);

    /// <summary>The other fields of an objective that returns an object.</summary>
    public Measurements? Measurements { get; set; }

    /// <summary>Why the trial failed, where more is known than a NaN.</summary>
    public string? Error { get; set; }

    /// <summary>Null unless the objective reports its steps. A trial that was stopped early has no value, as if it had failed.</summary>
    public LearningCurve? Curve { get; set; }

    /// <summary>Null for a trial that has to run to its end.</summary>
    public Pruner? Pruner { get; set; }

    /// <summary>A buffer that a fit fills with its residuals, when the search asks for that.</summary>
    public double[]? Residuals { get; set; }

    /// <summary>Its result is known, and it is scored again only for its residuals.</summary>
    public bool IsRescored { get; set; }

    /// <summary>How long scoring took; 0 where unknown. It is measured for a journal, and for the first trials of a run.</summary>
    public double Seconds { get; set; }

    /// <summary>The line or row that a stored result came from. An archive hands it back with the answer.</summary>
    public object? Source { get; set; }

    public bool Failed => double.IsNaN(Value);

    public bool Feasible { get; private set; }

    /// <summary>The largest violation; infinite when the evaluation failed.</summary>
    public double Violation { get; private set; }

    public double SquaredViolations { get; private set; }

    /// <summary>A pending trial outside any run.</summary>
    public static Trial At(double[] point)
    {
        var trial = new Trial(point.Length);
        trial.Reset(point, 0);
        return trial;
    }

    [MethodImpl(Jit.Inlined)]
    public void Reset(double[] buffer, int offset)
    {
        // Storing a reference costs a write barrier, and it is nearly always the same one.
        if (Buffer != buffer)
        {
            Buffer = buffer;
        }

        Offset = offset;
        State = TrialState.Pending;
        _comparisonCount = 0;
        Measurements = null;
        Error = null;
        Residuals = null;
        IsRescored = false;
        Curve = null;
    }

    /// <summary>One value for each goal. If any is not finite, the trial fails.</summary>
    public void SetValues(ReadOnlySpan<double> values)
    {
        Value = values[0];
        if (values.Length == 1)
        {
            return;
        }

        foreach (var value in values)
        {
            _value = double.IsFinite(value) ? _value : double.NaN;
        }

        Array.Resize(ref _severalValues, values.Length);
        values.CopyTo(_severalValues);
        _hasSeveralValues = !Failed;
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
        Fill([double.NaN], [], null, error);
        Curve = null;
        Residuals.AsSpan().Fill(double.NaN);
    }

    /// <summary>Completes the trial as a failure that cost no evaluation.</summary>
    public void Skip(string reason)
    {
        Fail(reason);
        Complete(default);
        State = TrialState.Repeated;
    }

    /// <summary>Judges the values and comparisons that a scorer left, and marks the trial as evaluated.</summary>
    [MethodImpl(Jit.Hot)]
    public void Complete(ConstraintTolerance tolerance)
    {
        Violation = 0;
        SquaredViolations = 0;
        Feasible = true;
        State = TrialState.Evaluated;
        foreach (ref readonly var comparison in Comparisons)
        {
            var violation = comparison.Violation;
            if (violation != 0)
            {
                Violation = Math.Max(Violation, violation);
                SquaredViolations += violation * violation;
                Feasible &= comparison.IsMet(tolerance);
            }
        }

        if (!double.IsFinite(Value) || double.IsNaN(SquaredViolations))
        {
            Value = double.NaN;
            Violation = double.PositiveInfinity;
            SquaredViolations = double.PositiveInfinity;
            Feasible = false;
        }
    }

    /// <summary>Completes the trial with a result from elsewhere, whose comparisons are judged again.</summary>
    public void Complete(Result result, ConstraintTolerance tolerance)
    {
        Fill(result.Values, result.Comparisons, result.Measurements, result.Error);
        Curve = result.Curve;
        Complete(tolerance);
    }

    /// <summary>Takes over everything but the point and the residuals.</summary>
    public void CopyResult(Trial source)
    {
        Fill(source.Values, source.Comparisons, source.Measurements, source.Error);
        Violation = source.Violation;
        SquaredViolations = source.SquaredViolations;
        Feasible = source.Feasible;
        State = source.State;
    }

    public Result ToResult() => new(Values.ToArray())
    {
        Feasible = Feasible,
        Violation = Violation,
        Comparisons = Comparisons.ToArray(),
        Measurements = Measurements,
        Error = Error,
        Curve = Curve,
    };

    /// <summary>What a search learns from: this trial, or if it was stopped early, one that has its forecast as a value.</summary>
    [MethodImpl(Jit.Inlined)]
    public Trial ForSearch() => Curve is { Forecast: { } forecast }
        ? new Trial(width)
        {
            Buffer = Buffer,
            Offset = Offset,
            Value = forecast,
            Feasible = true,
            State = State,
            Seconds = Seconds,
            Curve = Curve,
        }
        : this;

    public ScoredPoint ToScoredPoint() => new(Point.ToArray(), ToResult()) { Source = Source };

    private void Fill(ReadOnlySpan<double> values, ReadOnlySpan<Comparison> comparisons, Measurements? measurements, string? error)
    {
        SetValues(values);
        Measurements = measurements;
        Error = error;
        _comparisonCount = 0;
        foreach (var comparison in comparisons)
        {
            Add(comparison);
        }
    }
}
