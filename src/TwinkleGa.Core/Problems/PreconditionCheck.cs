using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems;

/// <summary>Tells which points a problem's preconditions allow. It belongs to the run's own thread.</summary>
internal sealed class PreconditionCheck : IDisposable
{
    // A repair costs a check for each real gene at each step, so both are bounded. Neither was tuned.
    private const int MostRepairedGenes = 100;
    private const int MostRepairSteps = 20;
    private const double DifferenceStep = 1e-7;

    // Just past a limit, so that rounding and a strict comparison do not undo the step.
    private const double Overshoot = 1 + 1e-6;

    private readonly ProblemDefinition _problem;
    private readonly Objective _preconditions;
    private readonly Scorer _scorer;
    private readonly Trial _trial;
    private readonly int[] _realGenes;

    private PreconditionCheck(ProblemDefinition problem, Objective preconditions, CancellationToken cancellation)
    {
        var space = problem.Space;
        _problem = problem;
        _preconditions = preconditions;
        Tolerance = new ConstraintTolerance(problem.ConstraintTolerance.Given, preconditions.Constraints);
        _scorer = preconditions.CreateScorer(cancellation);
        _trial = Trial.At(new double[space.Width]);
        _realGenes =
        [
            .. Enumerable.Range(0, space.Variables.Count)
                .Where(variable => space.Variables[variable].ElementType == typeof(double))
                .SelectMany(variable => Enumerable.Range(space.Offset(variable), space.Variables[variable].Genes.Length))
                .Where(gene => space.Genes[gene] is { Kind: GeneKind.Continuous, Levels: > 1 }),
        ];
    }

    public ConstraintTolerance Tolerance { get; }

    /// <summary>Null for a problem without preconditions.</summary>
    public static PreconditionCheck? For(ProblemDefinition problem, CancellationToken cancellation) =>
        problem.Objective.Preconditions is { } preconditions ? new(problem, preconditions, cancellation) : null;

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

    /// <summary>The text of the precondition that this point breaks most; null when it is allowed.</summary>
    public string? FindBroken(ReadOnlySpan<double> point)
    {
        var trial = CheckPoint(point);
        return trial.Feasible ? null : _preconditions.Constraints[trial.Comparisons[MostBroken(trial)].Constraint];
    }

    /// <summary>
    /// Moves the real genes of a forbidden point to an allowed one nearby, by Newton steps onto one broken comparison after
    /// another (Kaczmarz's method). That is how a search meets an equality, or ends on a limit. On failure the genes stay.
    /// </summary>
    public bool TryRepair(Span<double> genes)
    {
        var trial = Check(genes);
        if (trial.Feasible || _realGenes.Length is 0 or > MostRepairedGenes)
        {
            return trial.Feasible;
        }

        var moved = genes.ToArray();
        for (var step = 0; step < MostRepairSteps && TryStep(moved, trial); step++)
        {
            trial = Check(moved);
            if (trial.Feasible)
            {
                moved.CopyTo(genes);
                return true;
            }
        }

        return false;
    }

    public void Dispose() => _scorer.Dispose();

    private Trial Score()
    {
        _trial.Reset(_trial.Buffer, 0);
        _trial.Value = 0;
        _scorer.Score(_trial);
        _trial.Complete(Tolerance);
        return _trial;
    }

    private int MostBroken(Trial trial)
    {
        var comparisons = trial.Comparisons.ToArray();
        var broken = Enumerable.Range(0, comparisons.Length).Where(index => !comparisons[index].IsMet(Tolerance));
        return broken.DefaultIfEmpty().MaxBy(index => comparisons[index].Violation);
    }

    /// <summary>The shortest step, in shares of the ranges, that closes the gap of the most broken comparison to first order.</summary>
    private bool TryStep(double[] genes, Trial trial)
    {
        var row = MostBroken(trial);
        var broken = trial.Comparisons[row];
        if (broken.Relation == Relation.Holds)
        {
            return false;
        }

        var slopes = Array.ConvertAll(_realGenes, gene => Slope(genes, gene, row, broken.Gap));
        var length = (broken.Relation == Relation.Equal ? 1 : Overshoot) * broken.Gap / slopes.Sum(slope => slope * slope);
        for (var index = 0; index < slopes.Length && double.IsNormal(length); index++)
        {
            var axis = _problem.Space.Genes[_realGenes[index]];
            genes[_realGenes[index]] = axis.Snap(genes[_realGenes[index]] - length * slopes[index] * (axis.Upper - axis.Lower));
        }

        return double.IsNormal(length);
    }

    /// <summary>0 for a gene that would have to leave its bounds.</summary>
    private double Slope(double[] genes, int gene, int row, double gap)
    {
        var axis = _problem.Space.Genes[gene];
        var range = axis.Upper - axis.Lower;
        var origin = genes[gene];
        var step = origin + DifferenceStep * range <= axis.Upper ? DifferenceStep : -DifferenceStep;
        genes[gene] = origin + step * range;
        var comparisons = Check(genes).Comparisons;
        genes[gene] = origin;

        var slope = row < comparisons.Length ? (comparisons[row].Gap - gap) / step : 0;
        var isBlocked = origin == (slope * gap > 0 ? axis.Lower : axis.Upper);
        return double.IsFinite(slope) && !isBlocked ? slope : 0;
    }
}
