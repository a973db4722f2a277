using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Screening;

/// <summary>
/// For noisy results: a sum of effects of which most are 0, drawn from its posterior by Gibbs sampling under a spike-and-slab prior
/// (George and McCulloch 1993). A choice has a term for each other item, and a number a slope and a bend.
/// </summary>
internal sealed class SparseRegression
{
    // The shares for an answer and of varied factors are tuned on the Baselines benchmark.
    private const int WarmUpSweeps = 20;
    private const int KeptSweeps = 30;
    private const double PriorShare = 0.05;
    private const double SureShare = 0.3;
    private const double ShareVaried = 0.55;
    private const int GridSteps = 8;

    private readonly Factors _factors;
    private readonly ILookup<int, Term> _terms;

    /// <param name="outcomes">One that failed or is infeasible counts as the worst, so that what caused it is avoided.</param>
    public SparseRegression(Factors factors, IReadOnlyList<Outcome> outcomes, double sign, RandomSource random)
    {
        _factors = factors;
        double Cost(Outcome outcome) => sign * outcome.Result.Value;
        var costs = outcomes.Where(outcome => !outcome.Result.Failed).Select(Cost).DefaultIfEmpty().ToArray();
        var penalty = costs.Max() + (costs.Max() > costs.Min() ? costs.PopulationStandardDeviation() : 1);

        // Until a result is feasible, only the violation can show the way.
        var isAnyFeasible = outcomes.Any(outcome => outcome.Result.Feasible);
        var worst = outcomes.Select(outcome => outcome.Result.Violation).Where(double.IsFinite).DefaultIfEmpty().Max();
        var residuals = Centred(outcomes.Select(outcome =>
            isAnyFeasible ? (outcome.Result.Feasible ? Cost(outcome) : penalty) : Math.Min(outcome.Result.Violation, worst)));
        Algebra.Scale(residuals, 1 / Math.Max(residuals.RootMeanSquare(), 1e-300));
        Term[] terms =
        [
            .. factors.Free.SelectMany(factor => Shapes(factor).Select(shape =>
                new Term(factor, shape, Centred(outcomes.Select(outcome => shape(outcome.Settings[factor])))))),
        ];
        _terms = terms.ToLookup(term => term.Factor);
        for (var sweep = 0; sweep < WarmUpSweeps + KeptSweeps; sweep++)
        {
            var variance = (Algebra.Dot(residuals, residuals) + PriorShare) / residuals.Length;
            var share = (terms.Count(term => term.Weight != 0) + PriorShare * terms.Length) / (2 * terms.Length);
            foreach (var term in terms)
            {
                term.Draw(residuals, variance, share, random);
                if (sweep >= WarmUpSweeps && term.Weight != 0)
                {
                    term.Kept.Add(term.Weight);
                }
            }
        }
    }

    /// <summary>The changes that may well help, and no others.</summary>
    public double[] Answer() => Factors.With(_factors.Defaults, _factors.Free, factor =>
        _terms[factor].Sum(term => term.Kept.Count) >= SureShare * KeptSweeps
            ? BestValue(factor, term => term.Kept.Sum())
            : _factors.Defaults[factor]);

    /// <summary>Thompson sampling. Some factors are varied besides, mostly those that seem to do nothing.</summary>
    public double[] Draw(RandomSource random) => Factors.With(_factors.Defaults, _factors.Free, factor =>
    {
        var weights = _terms[factor].ToDictionary(term => term, term => term.Kept.ElementAtOrDefault(random.NextIndex(KeptSweeps)));
        var matters = weights.Values.Any(weight => weight != 0);
        var value = matters ? BestValue(factor, term => weights[term]) : _factors.Defaults[factor];
        var isVaried = (!matters || _factors.Axes[factor].Levels > 2) && random.NextUniform() < ShareVaried;
        return isVaried ? _factors.DrawOther(factor, value, random) : value;
    });

    private static double[] Centred(IEnumerable<double> column)
    {
        double[] values = [.. column];
        var mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private IEnumerable<Func<double, double>> Shapes(int factor)
    {
        var axis = _factors.Axes[factor];
        var home = _factors.Defaults[factor];
        double Offset(double value) => 2 * (axis.Encode(value) - axis.Encode(home)) / (axis.Upper - axis.Lower);
        return axis.Kind == GeneKind.Choice || axis.Levels == 2
            ? Values(factor).Distinct().Skip(1).Select(level => new Func<double, double>(value => value == level ? 1 : 0))
            : [Offset, value => Offset(value) * Offset(value)];
    }

    /// <summary>The default first.</summary>
    private IEnumerable<double> Values(int factor)
    {
        var axis = _factors.Axes[factor];
        var steps = axis.Kind == GeneKind.Choice ? (int)axis.Upper : GridSteps;
        return Enumerable.Range(0, steps + 1)
            .Select(step => _factors.ValueAt(factor, axis.Lower + (axis.Upper - axis.Lower) * step / steps))
            .Prepend(_factors.Defaults[factor]);
    }

    private double BestValue(int factor, Func<Term, double> weightOf) =>
        Values(factor).MinBy(value => _terms[factor].Sum(term => weightOf(term) * term.Shape(value)));

    /// <summary>Costs have a variance of 1, and so has the slab.</summary>
    private sealed class Term(int factor, Func<double, double> shape, double[] column)
    {
        private readonly double _squares = Algebra.Dot(column, column);

        public int Factor => factor;

        public Func<double, double> Shape => shape;

        public double Weight { get; private set; }

        /// <summary>The weights other than 0 that the kept sweeps drew.</summary>
        public List<double> Kept { get; } = [];

        [MethodImpl(Jit.Hot)]
        public void Draw(double[] residuals, double variance, double share, RandomSource random)
        {
            var precision = 1 + _squares / variance;
            var mean = (Algebra.Dot(column, residuals) + Weight * _squares) / variance / precision;
            var oddsAgainst = (1 - share) / share * Math.Sqrt(precision) * Math.Exp(-precision * mean * mean / 2);
            var weight = random.NextUniform() * (1 + oddsAgainst) < 1 ? mean + random.NextNormal() / Math.Sqrt(precision) : 0;
            if (weight != Weight)
            {
                Algebra.AddScaled(residuals, Weight - weight, column);
                Weight = weight;
            }
        }
    }
}
