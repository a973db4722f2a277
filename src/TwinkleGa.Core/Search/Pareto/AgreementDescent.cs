using TwinkleGa.Core.Fronts;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>
/// Steepest descent in the genes about which the goals agree. A probe of each gene tells those from the genes that trade one
/// goal for another (the control variable analysis of Ma et al. 2016), which are the ones that spread a front.
/// </summary>
internal sealed class AgreementDescent : IDescent
{
    /// <summary>Bounds a batch. With more genes than this, each descent takes a random choice of them.</summary>
    public const int MostGenes = 256;

    // Tuned on the tuning part of the Goals suite. Steps are shares of a range, and gains are in scaled costs.
    private const double ProbeStep = 1e-4;
    private const double LongestStep = 2;
    private const double StepRatio = 2;
    private const double LeastGain = 0.01;
    private const int StepsInABatch = 8;

    private readonly SearchSetup _setup;
    private readonly GoalScale _scale;
    private readonly int[] _genes;
    private readonly Action<int> _reportTradeOff;
    private readonly IEnumerator<double[][]> _batches;
    private double[]?[] _costs = [];
    private double _leastSum;

    /// <param name="reportTradeOff">Called with each gene that trades one goal for another.</param>
    public AgreementDescent(SearchSetup setup, GoalScale scale, Member start, int[] genes, Action<int> reportTradeOff)
    {
        _setup = setup;
        _scale = scale;
        _genes = genes;
        _reportTradeOff = reportTradeOff;
        _leastSum = scale.Apply(start.Costs).Sum();
        _batches = Descend(start.Genes, scale.Apply(start.Costs)).GetEnumerator();
        IsBusy = _batches.MoveNext();
    }

    public bool IsBusy { get; private set; }

    public Proposal Ask()
    {
        _costs = new double[]?[_batches.Current.Length];
        return Proposal.Of(_batches.Current);
    }

    public bool Tell(int row, Trial trial)
    {
        _costs[row] = trial.Feasible ? _scale.Apply(Dominance.ToCosts(trial.Values, _setup.Problem.Goals)) : null;
        var hasGained = Sum(row) < _leastSum - LeastGain;
        _leastSum = hasGained ? Sum(row) : _leastSum;
        return hasGained;
    }

    public void EndBatch() => IsBusy = _batches.MoveNext();

    private double Sum(int row) => _costs[row]?.Sum() ?? double.PositiveInfinity;

    private int BestRow() => Enumerable.Range(0, _costs.Length).MinBy(Sum);

    private IEnumerable<double[][]> Descend(double[] point, double[] costs)
    {
        var genes = _genes;
        while (true)
        {
            var probes = Array.ConvertAll(genes, gene => Probe(point, gene));
            yield return probes;

            var direction = new double[point.Length];
            for (var row = 0; row < genes.Length; row++)
            {
                direction[genes[row]] = Downhill(genes[row], point, costs, probes[row], _costs[row]);
            }

            genes = Array.FindAll(genes, gene => direction[gene] != 0);
            if (genes.Length == 0)
            {
                yield break;
            }

            double[] steps = [.. Enumerable.Range(0, StepsInABatch).Select(power => LongestStep / Math.Pow(StepRatio, power))];
            var line = Array.ConvertAll(steps, step => Move(point, direction, step));
            yield return line;

            // The best step is known only to within the ratio, so a worthwhile one is looked at more closely.
            var before = costs.Sum();
            var best = BestRow();
            if (best > 0 && Sum(best) < before - LeastGain)
            {
                var exponents = Enumerable.Range(0, StepsInABatch).Select(place => (double)place / StepsInABatch - 0.5);
                line = [.. exponents.Select(exponent => Move(point, direction, steps[best] * Math.Pow(StepRatio, exponent)))];
                yield return line;

                best = BestRow();
            }

            if (!(Sum(best) < before - LeastGain))
            {
                yield break;
            }

            point = line[best];
            costs = _costs[best]!;
        }
    }

    private double[] Probe(double[] point, int gene)
    {
        var axis = _setup.Problem.Space.Genes[gene];
        var sign = point[gene] - axis.Lower < axis.Upper - point[gene] ? 1 : -1;
        double[] probe = [.. point];
        probe[gene] = axis.Snap(point[gene] + sign * ProbeStep * (axis.Upper - axis.Lower));
        probe[gene] = probe[gene] == point[gene] && double.IsFinite(axis.Levels) ? axis.Shift(point[gene], sign) : probe[gene];
        return probe;
    }

    /// <summary>How fast the sum of the costs falls across the gene's range; 0 unless all goals agree and the gene can move.</summary>
    private double Downhill(int gene, double[] point, double[] costs, double[] probe, double[]? probed)
    {
        var axis = _setup.Problem.Space.Genes[gene];
        double[] changes = [.. (probed ?? costs).Zip(costs, (after, before) => after - before)];
        if (changes.Min() < 0 && changes.Max() > 0)
        {
            _reportTradeOff(gene);
            return 0;
        }

        var downhill = -changes.Sum() / ((probe[gene] - point[gene]) / (axis.Upper - axis.Lower));
        return double.IsNormal(downhill) && point[gene] != (downhill < 0 ? axis.Lower : axis.Upper) ? downhill : 0;
    }

    /// <param name="step">Of the gene that moves furthest.</param>
    private double[] Move(double[] point, double[] direction, double step)
    {
        var largest = direction.Max(Math.Abs);
        return [.. _setup.Problem.Space.Genes.Select((axis, gene) => direction[gene] == 0
            ? point[gene]
            : axis.Snap(point[gene] + step * (direction[gene] / largest) * (axis.Upper - axis.Lower)))];
    }
}
