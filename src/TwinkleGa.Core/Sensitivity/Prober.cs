using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Sensitivity;

/// <summary>A point's comparisons, first those of the constraints and then those of the preconditions.</summary>
/// <param name="Cost">NaN for a point that breaks a precondition, where only the preconditions' comparisons are new.</param>
internal sealed record Probe(double Cost, Comparison[] Comparisons);

/// <summary>Scores the points next to an answer. The objective never sees one that breaks a precondition.</summary>
internal sealed class Prober(ProblemDefinition problem, ScoredPoint answer, CancellationToken cancellation) : IDisposable
{
    private readonly PreconditionCheck? _preconditions = PreconditionCheck.For(problem, cancellation);
    private Scorer? _scorer;

    /// <summary>What the preconditions give at the answer.</summary>
    public ScoredPoint Allowance => field ??= _preconditions?.CheckPoint(answer.Point).ToScoredPoint() ?? new(answer.Point, new([0]));

    public Probe Centre => field ??= new(problem.Sign * answer.Value, [.. answer.Result.Comparisons, .. Allowance.Result.Comparisons]);

    public ConstraintTolerance ToleranceOf(int comparison) =>
        comparison < answer.Result.Comparisons.Length ? problem.ConstraintTolerance : _preconditions!.Tolerance;

    /// <summary>Null where the point fails, or makes other comparisons than the answer does.</summary>
    public Probe? At(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var check = _preconditions?.CheckPoint(point).ToResult();
            if (check is { Feasible: false })
            {
                return IfAlike(new(double.NaN, [.. answer.Result.Comparisons, .. check.Comparisons]));
            }

            var trial = Trial.At(point);
            _scorer ??= problem.Objective.CreateScorer(cancellation);
            _scorer.Score(trial);
            trial.Complete(problem.ConstraintTolerance);
            return trial.Failed ? null : IfAlike(new(problem.Sign * trial.Value, [.. trial.Comparisons, .. check?.Comparisons ?? []]));
        }
        catch (FaultException)
        {
            // A block may be undefined beyond a limit, and that says nothing about the answer.
            return null;
        }
    }

    /// <summary>The points that differ from the answer by one level of a discrete gene, or by a nearby choice.</summary>
    public IEnumerable<Probe> DiscreteNeighbours()
    {
        var space = problem.Space;
        var genes = space.Encode(answer.Point);
        foreach (var index in space.DiscreteGenes)
        {
            var (gene, own) = (space.Genes[index], genes[index]);
            double[] shifts = gene.Kind == GeneKind.Choice ? [-2, -1, 1, 2] : [-1, 1];
            foreach (var level in shifts.Select(shift => gene.Shift(own, shift)).Distinct().Where(level => level != own))
            {
                genes[index] = level;
                if (At(space.Decode(genes)) is { } probe)
                {
                    yield return probe;
                }
            }

            genes[index] = own;
        }
    }

    public void Dispose()
    {
        _scorer?.Dispose();
        _preconditions?.Dispose();
    }

    private Probe? IfAlike(Probe probe)
    {
        return probe.Comparisons.Select(Kind).SequenceEqual(Centre.Comparisons.Select(Kind)) ? probe : null;

        static (int, Relation) Kind(Comparison comparison) => (comparison.Constraint, comparison.Relation);
    }
}
