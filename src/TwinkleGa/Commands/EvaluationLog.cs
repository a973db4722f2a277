using TwinkleGa.Core.Drivers;

namespace TwinkleGa.Commands;

/// <summary>The lines of -Verbose: one for each slow evaluation, and a sum of the quick ones every few seconds.</summary>
internal sealed class EvaluationLog(Cmdlet cmdlet, Driver driver)
{
    private const double SlowSeconds = 0.1;
    private const double SecondsBetweenSums = 3;
    private const int LongestError = 200;

    private readonly ProblemDefinition _problem = driver.Optimizer.Request.Problem;
    private double _leastCost = double.PositiveInfinity;
    private double _summedAt;
    private long _quick;
    private long _quickFailures;

    public void Note(Trial trial)
    {
        _leastCost = trial.Feasible ? Math.Min(_leastCost, _problem.Sign * trial.Value) : _leastCost;
        if (trial.Seconds > SlowSeconds)
        {
            cmdlet.WriteVerbose(Invariant.Text(
                $"Evaluation {trial.Number}: {_problem.Space.Describe(trial.Point)} {Outcome(trial)} in {trial.Seconds:F1} s. {Best()}"));
            return;
        }

        _quick++;
        _quickFailures += trial.Failed && trial.Curve?.Forecast is null ? 1 : 0;
        if (driver.ElapsedSeconds - _summedAt >= SecondsBetweenSums)
        {
            cmdlet.WriteVerbose(Invariant.Text(
                $"Quick evaluations up to number {trial.Number}: {_quick} more, of which {_quickFailures} failed. {Best()}"));
            (_summedAt, _quick, _quickFailures) = (driver.ElapsedSeconds, 0, 0);
        }
    }

    private string Outcome(Trial trial) => trial switch
    {
        { Error: { } error } => $"failed ({string.Concat(error.ReplaceLineEndings(" ").Take(LongestError))})",
        { Curve: { Forecast: not null, Values: var steps } } => $"was stopped at {Text([steps[^1]])}, after step {steps.Length},",
        { Failed: true } => "failed",
        _ => $"gave {Text(trial.Values.ToArray())}{(trial.Feasible ? "" : ", infeasible,")}",
    };

    /// <summary>The archive hears of a batch only at its end, so where one result can be the best, those seen here count too.</summary>
    private string Best()
    {
        var archived = driver.Optimizer.Archive.Best is { Feasible: true } best ? best.Values.ToArray() : null;
        var isBeaten = !_problem.HasSeveralGoals && (archived is null || (!_problem.Noisy && _leastCost < _problem.Sign * archived[0]));
        var values = isBeaten && double.IsFinite(_leastCost) ? [_problem.Sign * _leastCost] : archived;
        return $"Best so far: {(values is null ? "none" : Text(values))}.";
    }

    private string Text(double[] values) => string.Join(", ", _problem.Goals.Zip(values, (goal, value) =>
        Invariant.Text($"{(_problem.HasSeveralGoals ? $"{goal.Name} " : "")}{value:G6}")));
}
