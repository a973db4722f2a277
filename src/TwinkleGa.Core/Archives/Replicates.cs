namespace TwinkleGa.Core.Archives;

/// <summary>The measurements of one point that succeeded.</summary>
internal sealed class Replicates(Trial first, ProblemDefinition problem)
{
    /// <summary>Its source is that of the latest measurement.</summary>
    public Trial Mean { get; private set; } = problem.Judge(first.ToScoredPoint());

    public int Count { get; private set; } = 1;

    /// <summary>The sum of the squared distances of the first goal's values from their mean.</summary>
    public double Squares { get; private set; }

    public void Add(Trial trial)
    {
        Count++;
        var before = Mean.Value;
        var latest = trial.ToScoredPoint();
        Mean = problem.Judge(latest with { Result = ResultMean.Update(Mean.ToResult(), latest.Result, Count) });
        Squares += (trial.Value - before) * (trial.Value - Mean.Value);
    }
}
