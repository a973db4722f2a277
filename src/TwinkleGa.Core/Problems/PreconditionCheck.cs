namespace TwinkleGa.Core.Problems;

/// <summary>Tells which points a problem's preconditions allow. It belongs to the run's own thread.</summary>
internal sealed class PreconditionCheck : IDisposable
{
    private readonly ProblemDefinition _problem;
    private readonly Objective _preconditions;
    private readonly Scorer _scorer;
    private readonly Trial _trial;
    private readonly PointRepair _repair;

    private PreconditionCheck(ProblemDefinition problem, Objective preconditions, bool repairsDiscreteGenes, CancellationToken cancellation)
    {
        var space = problem.Space;
        _problem = problem;
        _preconditions = preconditions;
        Tolerance = new ConstraintTolerance(problem.ConstraintTolerance.Given, preconditions.LeftLimits);
        _scorer = preconditions.CreateScorer(cancellation);
        _trial = Trial.At(new double[space.Width]);
        _repair = new PointRepair(space, this, repairsDiscreteGenes);
    }

    public ConstraintTolerance Tolerance { get; }

    /// <summary>Null for a problem without preconditions.</summary>
    public static PreconditionCheck? For(ProblemDefinition problem, CancellationToken cancellation, bool repairsDiscreteGenes = true) =>
        problem.Objective.Preconditions is { } preconditions ? new(problem, preconditions, repairsDiscreteGenes, cancellation) : null;

    public bool Allows(ReadOnlySpan<double> genes) => Check(genes).Feasible;

    /// <summary>The preconditions' comparisons at these genes. The trial lasts until the next call.</summary>
    public Trial Check(ReadOnlySpan<double> genes)
    {
        _problem.Space.Decode(genes, _trial.Buffer);
        return Score();
    }

    /// <inheritdoc cref="Check"/>
    public Trial CheckPoint(ReadOnlySpan<double> point)
    {
        point.CopyTo(_trial.Buffer);
        return Score();
    }

    /// <summary>The name of the precondition that this point breaks most; null when it is allowed.</summary>
    public string? FindBroken(ReadOnlySpan<double> point)
    {
        var trial = CheckPoint(point);
        return trial.Feasible ? null : _preconditions.Names[trial.Comparisons[MostBroken(trial)].Constraint];
    }

    /// <summary>As <see cref="FindBroken"/>, but for a message: in quotes, and with the item that it is broken for.</summary>
    public string? DescribeBroken(ReadOnlySpan<double> point) => FindBroken(point) is { } name
        ? $"'{name}'{(_preconditions.ItemsAt(_trial.ToScoredPoint())[MostBroken(_trial)] is { } item ? $" for {item}" : "")}"
        : null;

    /// <summary>The index of the comparison that a checked trial breaks most.</summary>
    public int MostBroken(Trial trial)
    {
        var comparisons = trial.Comparisons.ToArray();
        var broken = Enumerable.Range(0, comparisons.Length).Where(index => !comparisons[index].IsMet(Tolerance));
        return broken.DefaultIfEmpty().MaxBy(index => comparisons[index].Violation);
    }

    /// <summary>Moves a forbidden point to an allowed one nearby. On failure the genes stay.</summary>
    public bool TryRepair(Span<double> genes) => Allows(genes) || _repair.TryMove(genes);

    public void Dispose() => _scorer.Dispose();

    private Trial Score()
    {
        _trial.Reset(_trial.Buffer, 0);
        _trial.Value = 0;
        _scorer.Score(_trial);
        _trial.Complete(Tolerance);
        return _trial;
    }
}
