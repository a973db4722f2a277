namespace TwinkleGa.Reports.Input;

/// <summary>What the charts need of one row. NaN stands for an empty cell.</summary>
internal readonly record struct Step(double Evaluations, double Value, bool Feasible, double Violation, double Diversity = double.NaN)
{
    /// <summary>Less is better: feasible points by value, then the rest by violation, then failures.</summary>
    public (int Class, double Cost) SummaryRow(double sign) => !double.IsFinite(Value) ? (2, 0) : Feasible ? (0, sign * Value) : (1, Violation);

    public bool Beats(Step other, double sign) => SummaryRow(sign).CompareTo(other.SummaryRow(sign)) < 0;
}

/// <summary>One run's steps, in the order of their evaluations whatever order they came in.</summary>
internal sealed class History(string variant)
{
    private List<Step> _steps = new(1);
    private bool _isSorted = true;

    public string Variant => variant;

    public IReadOnlyList<Step> Steps
    {
        get
        {
            (_steps, _isSorted) = (_isSorted ? _steps : [.. _steps.OrderBy(step => step.Evaluations)], true);
            return _steps;
        }
    }

    public void Add(Step step)
    {
        _isSorted &= _steps.Count == 0 || _steps[^1].Evaluations <= step.Evaluations;
        _steps.Add(step);
    }

    /// <summary>The run as it stood after so many evaluations; null before its first step.</summary>
    public Step? At(double evaluations)
    {
        var (steps, reached, beyond) = (Steps, -1, _steps.Count);
        while (beyond - reached > 1)
        {
            var middle = (reached + beyond) / 2;
            (reached, beyond) = steps[middle].Evaluations <= evaluations ? (middle, beyond) : (reached, middle);
        }

        return reached < 0 ? null : steps[reached];
    }

    /// <summary>Turns single evaluations into the best so far.</summary>
    public History BestSoFar(double sign)
    {
        var (history, best) = (new History(variant), Steps[0]);
        foreach (var step in Steps)
        {
            best = step.Beats(best, sign) ? step : best;
            history.Add(best with { Evaluations = step.Evaluations });
        }

        return history;
    }
}
