namespace TwinkleGa.Core.Problems;

/// <summary>The population, run length and success tolerance that the paper uses on one of its problems.</summary>
internal sealed record PaperSettings(
    int PopulationSize, int Generations, double Tolerance = ProblemDefinition.DefaultSuccessTolerance);

internal sealed record ProblemDefinition(string Name, SearchSpace Space, Objective Objective)
{
    public const double DefaultSuccessTolerance = 1e-4;

    /// <summary>In the order of a result's values.</summary>
    public IReadOnlyList<Goal> Goals { get; init; } = Goal.Default;

    public bool HasSeveralGoals => Goals.Count > 1;

    /// <summary>The direction of the first goal.</summary>
    public bool Maximize
    {
        get => Goals[0].Maximize;
        init => Goals = [Goals[0] with { Maximize = value }, .. Goals.Skip(1)];
    }

    /// <summary>With several goals: the worst value of interest for each, in the user's own sign; null to let a run fix one.</summary>
    public double[]? HypervolumeReference { get; init; }

    public ConstraintTolerance ConstraintTolerance { get; init; }

    public double? KnownOptimum { get; init; }

    /// <summary>The same point can give different values.</summary>
    public bool Noisy { get; init; }

    /// <summary>The objective reports its value after each step, and heeds <see cref="Trial.Pruner"/>.</summary>
    public bool EarlyStopping { get; init; }

    public PaperSettings? Paper { get; init; }

    /// <summary>A value times this is a cost, which is always minimized.</summary>
    public double Sign => Maximize ? -1 : 1;

    /// <summary>Scores one point outside any run.</summary>
    public Trial Evaluate(double[] point) => Score(point, CancellationToken.None);

    /// <inheritdoc cref="Evaluate"/>
    public Trial Score(double[] point, CancellationToken cancellation)
    {
        var trial = Trial.At(point);
        using var preconditions = PreconditionCheck.For(this, cancellation);
        if (preconditions?.FindBroken(point) is { } broken)
        {
            trial.Fail($"It breaks the precondition '{broken}'.");
            trial.Complete(ConstraintTolerance);
            return trial;
        }

        using var scorer = Objective.CreateScorer(cancellation);
        scorer.Score(trial);
        trial.Complete(ConstraintTolerance);
        return trial;
    }

    /// <summary>A stored result as a trial, whose comparisons are judged by this problem's tolerance.</summary>
    public Trial Judge(ScoredPoint stored)
    {
        var trial = Trial.At(stored.Point);
        trial.Complete(stored.Result, ConstraintTolerance);
        trial.Source = stored.Source;
        return trial;
    }
}
