namespace TwinkleGa.Reports.Input;

/// <summary>What the charts need of one row. NaN stands for an empty cell.</summary>
internal readonly record struct Step(double Evaluations, double Value, bool Feasible, double Violation, double Diversity = double.NaN)
{
    public bool Failed => !double.IsFinite(Value);

    /// <summary>A saved row has lost its comparisons, so for an archive its verdict stands in for them.</summary>
    public Comparison[] Verdict => Feasible ? [] : [new Comparison(0, double.MinNumber(Violation, double.MaxValue), Relation.Below, 0)];

    public bool Beats(Step other, double sign) => ToFitness(sign).Beats(other.ToFitness(sign));

    /// <summary>A failure is worse than any violation, and a row may say that it is infeasible without saying by how much.</summary>
    private Fitness ToFitness(double sign)
    {
        var violation = Feasible ? 0 : Math.Max(double.MinNumber(Violation, double.MaxValue), double.Epsilon);
        return Fitness.IgnoringInfeasibleCost(Failed ? double.PositiveInfinity : violation, sign * Value);
    }
}

/// <summary>One run's steps, in the order of their evaluations.</summary>
internal sealed class History(string variant)
{
    public string Variant => variant;

    public List<Step> Steps { get; private set; } = new(1);

    /// <summary>For steps that came in any order.</summary>
    public void Sort() => Steps = [.. Steps.OrderBy(step => step.Evaluations)];

    /// <summary>The run as it stood after so many evaluations; null before its first step.</summary>
    public Step? At(double evaluations)
    {
        // No step compares as equal, so the search ends after the last that is not later.
        var later = Comparer<Step>.Create((step, _) => step.Evaluations > evaluations ? 1 : -1);
        return ~Steps.BinarySearch(default, later) is > 0 and var count ? Steps[count - 1] : null;
    }

    /// <summary>Turns single evaluations into the best so far.</summary>
    public History BestSoFar(double sign)
    {
        var history = new History(variant);
        var best = Steps[0];
        foreach (var step in Steps)
        {
            best = step.Beats(best, sign) ? step : best;
            history.Steps.Add(best with { Evaluations = step.Evaluations });
        }

        return history;
    }
}
