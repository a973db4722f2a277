using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems;

/// <summary>
/// Moves a forbidden point to an allowed one nearby. That is how a search meets an equality, or ends on a limit. Numbers take
/// Newton steps onto one broken comparison after another (Kaczmarz's method). Where that fails, a local search changes the
/// discrete variables. The outcome depends on the genes alone.
/// </summary>
internal sealed class PointRepair
{
    // These bound the checks that a repair costs. None was tuned.
    private const int MostGenes = 100;
    private const int MostSteps = 20;
    private const int StepsAfterAMove = 3;
    private const int ChecksOfALocalSearch = 500;

    /// <summary>A search lists so few points one by one, and has to meet the forbidden ones to know that none is left.</summary>
    private const int MostListedPoints = 20_000;

    private const double DifferenceStep = 1e-7;

    // Just past a limit, so that rounding and a strict comparison do not undo the step.
    private const double Overshoot = 1 + 1e-6;

    private readonly SearchSpace _space;
    private readonly PreconditionCheck _preconditions;
    private readonly int[] _reals;
    private readonly int[] _numbers;
    private readonly int[] _discreteVariables;
    private long _checks;

    public PointRepair(SearchSpace space, PreconditionCheck preconditions, bool movesDiscreteGenes)
    {
        _space = space;
        _preconditions = preconditions;
        var variables = Enumerable.Range(0, space.Variables.Count).Where(variable => DomainOf(variable).Count > 1).ToArray();
        var numbers = space.FreeNumbers.Select(number => number.Coordinate).ToArray();
        _reals = [.. numbers.Where(IsReal)];
        _numbers = [.. numbers.OrderBy(IsReal)];
        _discreteVariables = movesDiscreteGenes && space.PointCount > MostListedPoints
            ? Array.FindAll(variables, variable => DomainOf(variable).Genes[0].Kind != GeneKind.Continuous)
            : [];
    }

    /// <summary>On failure the genes stay.</summary>
    public bool TryMove(Span<double> genes)
    {
        var moved = genes.ToArray();
        var repaired = _reals.Length > 0 && Project(moved, _reals, MostSteps).Feasible ? moved : SearchLocally(genes.ToArray());
        repaired?.CopyTo(genes);
        return repaired is not null;
    }

    private double[]? SearchLocally(double[] genes)
    {
        if (_discreteVariables.Length == 0)
        {
            return null;
        }

        var bits = genes.Select(BitConverter.DoubleToInt64Bits);
        var random = new RandomSource(bits.Aggregate((seed, gene) => long.RotateLeft(seed, 7) ^ gene));
        var trial = Project(genes, _numbers, MostSteps);
        var least = trial.SquaredViolations;
        for (var last = _checks + ChecksOfALocalSearch; !trial.Feasible && _checks < last;)
        {
            double[] neighbour = [.. genes];
            var variable = _discreteVariables[random.NextIndex(_discreteVariables.Length)];
            DomainOf(variable).Move(random, _space.Slice(neighbour.AsSpan(), variable));
            trial = Project(neighbour, _numbers, StepsAfterAMove);
            if (trial.Feasible || trial.SquaredViolations <= least)
            {
                (genes, least) = (neighbour, trial.SquaredViolations);
            }
        }

        return trial.Feasible ? genes : null;
    }

    /// <summary>Gives the check of the genes where the steps ended.</summary>
    private Trial Project(double[] genes, int[] movable, int steps)
    {
        var trial = Check(genes);
        for (var isMoving = movable.Length is > 0 and <= MostGenes; isMoving && !trial.Feasible && steps > 0; steps--)
        {
            isMoving = TryStep(genes, movable, trial);
            trial = Check(genes);
        }

        return trial;
    }

    /// <summary>
    /// The shortest step, in shares of the ranges, that closes the gap of the most broken comparison to first order. What a
    /// discrete gene's rounding leaves of the gap goes to the genes after it.
    /// </summary>
    private bool TryStep(double[] genes, int[] movable, Trial trial)
    {
        var row = _preconditions.MostBroken(trial);
        var broken = trial.Comparisons[row];
        if (broken.Relation == Relation.Holds)
        {
            return false;
        }

        var slopes = Array.ConvertAll(movable, gene => Slope(genes, gene, row, broken.Gap));
        var gap = (broken.Relation == Relation.Equal ? 1 : Overshoot) * broken.Gap;
        var length = gap / slopes.Sum(slope => slope * slope);
        var hasMoved = false;
        for (var index = 0; index < slopes.Length && double.IsNormal(length); index++)
        {
            var (gene, axis) = (movable[index], _space.Genes[movable[index]]);
            var (origin, range) = (genes[gene], axis.Upper - axis.Lower);
            genes[gene] = axis.Snap(origin - length * slopes[index] * range);
            if (!IsReal(gene))
            {
                // A gap of less than half a level must not leave every gene where it is.
                var later = slopes.Skip(index + 1).Sum(slope => slope * slope);
                var isLastChance = later == 0 && !hasMoved && genes[gene] == origin;
                genes[gene] = isLastChance ? axis.Shift(origin, -Math.Sign(length * slopes[index])) : genes[gene];
                gap += slopes[index] * (genes[gene] - origin) / range;
                length = gap / later;
            }

            hasMoved |= genes[gene] != origin;
        }

        return hasMoved;
    }

    /// <summary>0 for a gene that would have to leave its bounds.</summary>
    private double Slope(double[] genes, int gene, int row, double gap)
    {
        var axis = _space.Genes[gene];
        var range = axis.Upper - axis.Lower;
        var origin = genes[gene];
        var step = origin + DifferenceStep * range <= axis.Upper ? DifferenceStep : -DifferenceStep;
        genes[gene] = IsReal(gene) ? origin + step * range : axis.Shift(origin, origin < axis.Upper ? 1 : -1);
        step = IsReal(gene) ? step : (genes[gene] - origin) / range;
        var comparisons = Check(genes).Comparisons;
        genes[gene] = origin;

        var slope = row < comparisons.Length ? (comparisons[row].Gap - gap) / step : 0;
        var isBlocked = origin == (slope * gap > 0 ? axis.Lower : axis.Upper);
        return double.IsFinite(slope) && !isBlocked ? slope : 0;
    }

    private Trial Check(double[] genes)
    {
        _checks++;
        return _preconditions.Check(genes);
    }

    private Domain DomainOf(int variable) => _space.Variables[variable].Domain;

    private bool IsReal(int gene) => _space.Genes[gene].Kind == GeneKind.Continuous;
}
