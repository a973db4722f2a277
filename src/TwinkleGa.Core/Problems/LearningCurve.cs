namespace TwinkleGa.Core.Problems;

/// <summary>An evaluation's value after each of its steps, in the user's own sign.</summary>
/// <param name="Forecast">For one that was stopped early, what its last value was expected to be; otherwise null.</param>
internal sealed record LearningCurve(double[] Values, double? Forecast = null)
{
    public const int MostSteps = 10_000;
}

/// <summary>Takes a trial's values step by step, and asks the trial's pruner after each.</summary>
internal sealed class CurveRecorder(Trial trial)
{
    private readonly List<double> _values = [];
    private double? _forecast;

    public int Steps => _values.Count;

    /// <summary>Says whether the evaluation is worth going on with.</summary>
    public bool Add(double value)
    {
        _values.Add(value);
        _forecast = trial.Pruner?.Judge(_values);
        return _forecast is null;
    }

    public void Finish()
    {
        trial.Curve = new([.. _values], _forecast);
        if (_forecast is not null)
        {
            trial.Value = double.NaN;
            trial.Measurements = null;
        }
    }
}
