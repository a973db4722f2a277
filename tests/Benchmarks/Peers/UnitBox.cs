using TwinkleGa.Benchmarks.Scoring;

namespace TwinkleGa.Benchmarks.Peers;

/// <summary>
/// A challenge as a peer sees it: every variable runs from 0 to 1, which spares the peer any bad scaling, and each
/// level of a discrete variable has an equal part of that range.
/// </summary>
internal sealed class UnitBox(Referee referee) : IDisposable
{
    private readonly ProblemDefinition _problem = referee.Challenge.Problem;
    private readonly Scorer _scorer = referee.Challenge.Problem.Objective.CreateScorer(CancellationToken.None);
    private readonly Trial _trial = new(referee.Challenge.Width);
    private readonly double[] _point = new double[referee.Challenge.Width];

    public int Width => _point.Length;

    public bool IsOver => referee.IsOver;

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
        referee.Record(_trial);
        return _trial;
    }

    public void Dispose() => _scorer.Dispose();
}
