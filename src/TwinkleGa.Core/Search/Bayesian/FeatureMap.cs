using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>
/// Turns genes into a model's inputs. The numbers come first, each as its share of its range and as a group of its own. Each
/// variable of items follows as one group. Whatever is fixed has no feature.
/// </summary>
internal sealed class FeatureMap
{
    /// <summary>A range that starts at 0 bends as if it started this share of its width above 0. Tuned on the SmallBudgets suite.</summary>
    private const double OriginBelowZero = 0.1;

    /// <summary>So many random values show the centre and the spread of the features of items.</summary>
    private const int SampleSize = 64;

    public FeatureMap(SearchSpace space)
    {
        Space = space;
        List<FeatureAxis> axes = [];
        List<int> numbers = [];
        List<int> groupVariables = [];
        var variables = Enumerable.Range(0, space.Variables.Count).Where(variable => DomainOf(variable).Count > 1).ToArray();
        foreach (var variable in variables)
        {
            foreach (var element in space.ElementsOf(variable).Where(element => element is { Range: not null, Gene.Levels: > 1 }))
            {
                axes.Add(new(axes.Count, 0, 1, Origin(element.Range!)));
                numbers.Add(element.Coordinate);
                groupVariables.Add(variable);
            }
        }

        ItemVariables = Array.FindAll(variables, variable => DomainOf(variable).Ranges.Length == 0);
        foreach (var variable in ItemVariables)
        {
            axes.AddRange(ItemAxes(DomainOf(variable), groupVariables.Count));
            groupVariables.Add(variable);
        }

        Axes = [.. axes];
        Numbers = [.. numbers];
        GroupVariables = [.. groupVariables];
    }

    public SearchSpace Space { get; }

    public FeatureAxis[] Axes { get; }

    /// <summary>The gene behind each of the first features.</summary>
    public int[] Numbers { get; }

    /// <summary>The choices, orders and subsets.</summary>
    public int[] ItemVariables { get; }

    /// <summary>The variable behind each group of features.</summary>
    public int[] GroupVariables { get; }

    public Gene GeneOf(int number) => Space.Genes[Numbers[number]];

    public Domain DomainOf(int variable) => Space.Variables[variable].Domain;

    /// <summary>The allowed gene nearest to this share of a number's range.</summary>
    [MethodImpl(Jit.Inlined)]
    public double ToGene(int number, double share)
    {
        var gene = GeneOf(number);
        return gene.Snap(share < 1 ? Gene.Between(gene.Lower, gene.Upper, share) : gene.Upper);
    }

    [MethodImpl(Jit.Inlined)]
    public double ToShare(int number, double gene) => (gene - GeneOf(number).Lower) / (GeneOf(number).Upper - GeneOf(number).Lower);

    [MethodImpl(Jit.Hot)]
    public double[] ToFeatures(ReadOnlySpan<double> genes)
    {
        // Inactive genes are put to rest, so that one point has one set of features.
        genes = Space.Conditions.Length == 0 ? genes : Space.Encode(Space.Decode(genes));
        var features = new double[Axes.Length];
        for (var number = 0; number < Numbers.Length; number++)
        {
            features[number] = ToShare(number, genes[Numbers[number]]);
        }

        var offset = Numbers.Length;
        foreach (var variable in ItemVariables)
        {
            var domain = DomainOf(variable);
            domain.WriteFeatures(Space.Slice(genes, variable), features.AsSpan(offset, domain.FeatureCount));
            offset += domain.FeatureCount;
        }

        return features;
    }

    /// <summary>Where the value 0 lies. Sizes, counts and rates often act through a power or a logarithm.</summary>
    private static double? Origin(NumberRange range)
    {
        var (_, lower, upper, scale) = range;
        if (lower < 0 || scale.LogScale)
        {
            return null;
        }

        return lower > 0 ? -lower / (upper - lower) : -OriginBelowZero;
    }

    /// <summary>Axes on which the features together vary as much as one uniform number does.</summary>
    private static IEnumerable<FeatureAxis> ItemAxes(Domain domain, int group)
    {
        var random = new RandomSource(0);
        var genes = new double[domain.Genes.Length];
        var sample = new double[(int)Math.Min(domain.Count, SampleSize)][];
        for (var row = 0; row < sample.Length; row++)
        {
            if (domain.Count <= SampleSize)
            {
                domain.WriteValue(row, genes);
            }
            else
            {
                domain.Draw(random, genes);
            }

            sample[row] = new double[domain.FeatureCount];
            domain.WriteFeatures(genes, sample[row]);
        }

        double[][] columns = [.. Enumerable.Range(0, domain.FeatureCount).Select(feature => Array.ConvertAll(sample, row => row[feature]))];
        var halfWidth = Math.Sqrt(3 * columns.Sum(ArrayStatistics.PopulationVariance));
        return columns.Select(column => column.Average()).Select(mean => new FeatureAxis(group, mean - halfWidth, mean + halfWidth));
    }
}
