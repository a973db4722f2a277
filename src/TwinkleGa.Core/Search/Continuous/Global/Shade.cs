using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Global;

/// <summary>
/// Success-history based adaptive differential evolution (SHADE; Tanabe and Fukunaga, 2013) with current-to-pbest/1 mutation.
/// It departs from that paper in three ways: there is no external archive, the crossover takes a fixed number of genes that
/// twinkling draws, and a population that has converged or stagnated restarts at a larger size.
/// </summary>
internal sealed class Shade(SearchContext context)
{
    // From SHADE: the first mean of F, the scale of F's Cauchy distribution, CR's standard deviation, and the largest p.
    private const double InitialF = 0.5;
    private const double FScale = 0.1;
    private const double CrDeviation = 0.1;
    private const double PBestShare = 0.2;
    private const int FewestPBest = 2;

    // H in L-SHADE (Tanabe and Fukunaga, 2014).
    private const int HistorySize = 6;

    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const int MembersPerVariable = 3;
    private const int SmallestFirstPopulation = 16;
    private const int LargestFirstPopulation = 96;
    private const int PopulationGrowth = 2;
    private const int StagnationLimit = 100;

    // These keep the weighted sums finite and above zero.
    private const double SmallestImprovement = 1e-100;
    private const double LargestImprovement = 1e100;

    public IEnumerable<Batch> Run()
    {
        var size = context.RoundUpToBatch(
            Math.Clamp(MembersPerVariable * context.Free.Length, SmallestFirstPopulation, LargestFirstPopulation));
        while (true)
        {
            size = Math.Min(size, context.LargestBatch);
            foreach (var batch in Evolve(context.LatinHypercube(size)))
            {
                yield return batch;
            }

            size *= PopulationGrowth;
        }
    }

    /// <summary>Keeps each child that is no worse than its parent.</summary>
    /// <returns>The Lehmer mean of F and the mean of CR, weighted by improvement; null when no child was better.</returns>
    private static ControlParameters? Select(Candidate[] parents, Candidate[] children, ControlParameters[] parameters)
    {
        var sumOfWeights = 0.0;
        var sumOfF = 0.0;
        var sumOfSquaredF = 0.0;
        var sumOfCr = 0.0;
        for (var row = 0; row < parents.Length; row++)
        {
            var parent = parents[row];
            var child = children[row];
            if (child.Beats(parent))
            {
                var (f, cr) = parameters[row];
                var improvement = parent.Feasible ? parent.Cost - child.Cost : parent.Violation - child.Violation;
                var weight = Math.Clamp(improvement, SmallestImprovement, LargestImprovement);
                sumOfWeights += weight;
                sumOfF += weight * f;
                sumOfSquaredF += weight * f * f;
                sumOfCr += weight * cr;
            }

            if (!parent.Beats(child))
            {
                (parents[row], children[row]) = (child, parent);
            }
        }

        return sumOfWeights > 0 ? new ControlParameters(sumOfSquaredF / sumOfF, sumOfCr / sumOfWeights) : null;
    }

    private IEnumerable<Batch> Evolve(Candidate[] parents)
    {
        yield return parents;

        var children = context.NewCandidates(parents.Length);
        var parameters = new ControlParameters[parents.Length];

        // SHADE starts every CR at one half. Here they are spread evenly, so that small and large subsets are both tried at once.
        ControlParameters[] history =
            [.. Enumerable.Range(0, HistorySize).Select(slot => new ControlParameters(InitialF, (slot + 0.5) / HistorySize))];
        var stagnation = 0;
        Array.Sort(parents, Candidate.Compare);
        for (var generation = 0; stagnation < StagnationLimit && !context.HasSettled(parents[0], parents[^1]); generation++)
        {
            context.ReportedPopulation = parents;
            for (var row = 0; row < parents.Length; row++)
            {
                parameters[row] = DrawParameters(history[context.Random.NextIndex(HistorySize)]);
                MutateAndCross(parents, row, parameters[row], children[row].Genes);
            }

            yield return children;

            if (Select(parents, children, parameters) is { } successful)
            {
                history[generation % HistorySize] = successful;
                stagnation = 0;
            }
            else
            {
                stagnation++;
            }

            Array.Sort(parents, Candidate.Compare);
        }
    }

    /// <summary>F comes from a Cauchy distribution and CR from a normal one, both centred on an entry of the success history.</summary>
    private ControlParameters DrawParameters(ControlParameters mean)
    {
        double f;
        do
        {
            f = mean.F + FScale * Math.Tan(Math.PI * (context.Random.NextUniform() - 0.5));
        }
        while (f <= 0);

        var cr = mean.Cr + CrDeviation * context.Random.NextNormal();
        return new ControlParameters(Math.Min(f, 1), Math.Clamp(cr, 0, 1));
    }

    private void MutateAndCross(Candidate[] ranked, int row, ControlParameters parameters, double[] child)
    {
        var random = context.Random;
        var (f, cr) = parameters;
        var firstRow = random.NextOtherIndex(ranked.Length, row);
        var current = ranked[row].Genes;
        var pBest = ranked[random.NextIndex(Math.Max(FewestPBest, (int)(ranked.Length * PBestShare)))].Genes;
        var first = ranked[firstRow].Genes;
        var second = ranked[random.NextOtherIndex(ranked.Length, firstRow)].Genes;
        current.CopyTo(child, 0);
        foreach (var gene in context.Twinkle((int)(cr * context.Free.Length + 1)))
        {
            var axis = context.Axes[gene];
            if (axis.Kind == GeneKind.Choice)
            {
                // A choice has no values in between. It is inherited, or sometimes drawn anew where the two random members differ.
                var donor = random.NextUniform() < f ? pBest : first;
                var isRedrawn = first[gene] != second[gene] && random.NextUniform() < f / 2;
                child[gene] = isRedrawn ? axis.Draw(random.NextUniform()) : donor[gene];
                continue;
            }

            // As in SHADE, a real gene that passes a bound stops halfway to it, so that the population does not collect there.
            var mutant = current[gene] + f * (pBest[gene] - current[gene]) + f * (first[gene] - second[gene]);
            var clamped = Math.Clamp(mutant, axis.Lower, axis.Upper);
            var isKept = clamped == mutant || axis.Kind == GeneKind.Ordinal;
            child[gene] = axis.Snap(isKept ? mutant : current[gene] + (clamped - current[gene]) / 2);
        }
    }

    /// <param name="F">The scale factor of the difference vectors.</param>
    /// <param name="Cr">The crossover rate, which here is the twinkling dimension as a share of the genes.</param>
    private readonly record struct ControlParameters(double F, double Cr);
}
