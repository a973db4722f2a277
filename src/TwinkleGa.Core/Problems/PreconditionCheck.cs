namespace TwinkleGa.Core.Problems;

/// <summary>Tells which points a problem's preconditions allow. It belongs to the run's own thread.</summary>
internal sealed class PreconditionCheck(ProblemDefinition problem, Objective preconditions, CancellationToken cancellation) : IDisposable
{
    private readonly Scorer _scorer = preconditions.CreateScorer(cancellation);
    private readonly Trial _trial = Trial.At(new double[problem.Space.Width]);

    public bool Allows(ReadOnlySpan<double> genes) => Check(genes).Feasible;

    /// <summary>The preconditions' comparisons at these genes. The trial lasts until the next call.</summary>
    public Trial Check(ReadOnlySpan<double> genes)
    {
        problem.Space.Decode(genes, _trial.Buffer);
        _trial.Reset(_trial.Buffer, 0);
        _trial.Value = 0;
        _scorer.Score(_trial);
        _trial.Complete(problem.ConstraintTolerance);
        return _trial;
    }

    public void Dispose() => _scorer.Dispose();
}
