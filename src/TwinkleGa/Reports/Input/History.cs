namespace TwinkleGa.Reports.Input;

/// <summary>What the charts need of one row. NaN stands for an empty cell.</summary>
internal readonly record struct Step(double Evaluations, double Value, bool Feasible, double Violation, double Diversity = double.NaN)
{
    public bool Failed => !double.IsFinite(Value);

    public bool Beats(Step other, double sign) => ToFitness(sign).Beats(other.ToFitness(sign));

    /// <summary>A failure is worse than any violation, and a row may say that it is infeasible without saying by how much.</summary>
    private Fitness ToFitness(double sign)
    {
        var violation = Feasible ? 0 : Math.Max(double.MinNumber(Violation, double.MaxValue), double.Epsilon);
        return Fitness.IgnoringInfeasibleCost(Failed ? double.PositiveInfinity : violation, sign * Value);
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
