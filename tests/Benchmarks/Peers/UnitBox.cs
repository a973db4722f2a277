using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Peers;

/// <summary>
/// A problem as a peer sees it: every variable runs from 0 to 1, which spares the peer any bad scaling, and each
/// level of a discrete variable has an equal part of that range.
/// </summary>
internal sealed class UnitBox(RunLog log) : IDisposable
{
    private readonly ProblemDefinition _problem = log.Problem.Definition;
    private readonly Scorer _scorer = log.Problem.Definition.Objective.CreateScorer(CancellationToken.None);
    private readonly Trial _trial = new(log.Problem.Width);
    private readonly double[] _point = new double[log.Problem.Width];

    public int Width => _point.Length;

    public bool IsOver => log.IsOver;

    /// <summary>A point outside the box is moved onto it. The trial lasts until the next call.</summary>
    public Trial Evaluate(ReadOnlySpan<double> unit)
    {
        for (var index = 0; index < _point.Length; index++)
        {
            var gene = _problem.Space.Genes[index];
            _point[index] = gene.Decode(gene.Draw(Math.Clamp(unit[index], 0, 1)));
        }

        _trial.Reset(_point, 0);
        _scorer.Score(_trial);
        _trial.Complete(_problem.ConstraintTolerance);
        log.Record(_trial);
        return _trial;
    }

    public void Dispose() => _scorer.Dispose();
}
