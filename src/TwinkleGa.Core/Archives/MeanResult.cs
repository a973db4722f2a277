using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Archives;

/// <summary>The mean of one point's results: of each goal, and of both sides of each comparison.</summary>
internal sealed class MeanResult(Trial first, ProblemDefinition problem)
{
    public Trial Mean { get; } = problem.Judge(first.ToScoredPoint());

    public int Count { get; private set; } = 1;

    /// <summary>Takes a trial that succeeded. The measurements are those of the latest.</summary>
    public void Add(Trial trial)
    {
        Count++;
        var mean = Mean.ToResult();
        var latest = trial.ToResult();
        var comparisons = mean.Comparisons.Length == latest.Comparisons.Length
            ? [.. mean.Comparisons.Zip(latest.Comparisons, Blend)]
            : latest.Comparisons;
        var blended = latest with { Values = [.. mean.Values.Zip(latest.Values, Blend)], Comparisons = comparisons };
        Mean.Complete(blended, problem.ConstraintTolerance);
    }

    private double Blend(double mean, double latest) => mean == latest ? mean : mean + (latest / Count - mean / Count);

    private Comparison Blend(Comparison mean, Comparison latest) =>
        mean with { Left = Blend(mean.Left, latest.Left), Right = Blend(mean.Right, latest.Right) };
}
