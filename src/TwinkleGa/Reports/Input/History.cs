namespace TwinkleGa.Reports.Input;

/// <summary>What the charts need of one row. NaN stands for an empty cell.</summary>
internal readonly record struct Step(double Evaluations, double Value, bool Feasible, double Violation, double Diversity = double.NaN)
{
    public bool Beats(Step other, double sign) => SortKey(sign).CompareTo(other.SortKey(sign)) < 0;

    /// <summary>Less is better: feasible points by value, then the rest by violation, then failures.</summary>
    private (int Class, double Cost) SortKey(double sign)
    {
        if (!double.IsFinite(Value))
        {
            return (2, 0);
        }

        return Feasible ? (0, sign * Value) : (1, Violation);
    }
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
            if (!_isSorted)
            {
                _steps = [.. _steps.OrderBy(step => step.Evaluations)];
                _isSorted = true;
            }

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
        var steps = Steps;
        var reached = -1;
        var beyond = steps.Count;
        while (beyond - reached > 1)
        {
            var middle = (reached + beyond) / 2;
            if (steps[middle].Evaluations <= evaluations)
            {
                reached = middle;
            }
            else
            {
                beyond = middle;
            }
        }

        return reached < 0 ? null : steps[reached];
    }

    /// <summary>Turns single evaluations into the best so far.</summary>
    public History BestSoFar(double sign)
    {
        var history = new History(variant);
        var best = Steps[0];
        foreach (var step in Steps)
        {
            best = step.Beats(best, sign) ? step : best;
            history.Add(best with { Evaluations = step.Evaluations });
        }

        return history;
    }
}
