namespace TwinkleGa.Core.Archives;

/// <summary>The measurements of one point that succeeded.</summary>
internal sealed class Replicates(Trial first, ProblemDefinition problem)
{
    /// <summary>Its source is that of the latest measurement.</summary>
    public Trial Mean { get; } = problem.Judge(first.ToScoredPoint());

    public int Count { get; private set; } = 1;

    /// <summary>The sum of the squared distances of the first goal's values from their mean.</summary>
    public double Squares { get; private set; }

    public void Add(Trial trial)
    {
        Count++;
        var before = Mean.Value;
        Mean.Complete(ResultMean.Update(Mean.ToResult(), trial.ToResult(), Count), problem.ConstraintTolerance);
        Mean.Source = trial.Source;
        Squares += (trial.Value - before) * (trial.Value - Mean.Value);
    }
}
