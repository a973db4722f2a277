using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Continuous;
using TwinkleGa.Core.Search.Continuous.Local;
using TwinkleGa.Core.Tests.Continuous;

namespace TwinkleGa.Core.Tests.Kernels;

/// <summary>A box from -1 to 1 whose points a test scores itself, so that one kernel runs without the rest of Auto.</summary>
internal sealed class KernelProblem(int dimension, Action<Candidate> score)
{
    public const double GeneRange = 2;

    public SearchContext Context { get; } = new(Trying.Box(dimension, 1, Trying.Bowl), new RandomSource(1), phases: []);

    public LocalFrame Frame => new(Context, Context.Free, isFit: false);

    public static double[] Uniform(RandomSource random, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => 2 * random.NextUniform() - 1)];

    /// <summary>A'A + I for a random A.</summary>
    public static double[][] PositiveDefinite(RandomSource random, int order)
    {
        double[][] columns = [.. Enumerable.Range(0, order).Select(_ => Uniform(random, order))];
        var matrix = Array.ConvertAll(columns, column => Multiply(columns, column));
        for (var index = 0; index < order; index++)
        {
            matrix[index][index] += 1;
        }

        return matrix;
    }

    public static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();

    public static double[] Multiply(double[][] rows, double[] vector) => Array.ConvertAll(rows, row => Dot(row, vector));

    public static void AssertClose(double[] expected, double[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    public Candidate At(double[] genes)
    {
        var point = Context.NewCandidate();
        genes.CopyTo(point.Genes, 0);
        Score(point);
        return point;
    }

    public FiniteDifferences Differentiate(Candidate point, double width = 0, FitContext? fit = null)
    {
        var derivatives = new FiniteDifferences(Context, Frame, fit);
        derivatives.Reset();
        foreach (var probe in derivatives.Measure(point, width).SelectMany(batch => batch))
        {
            Score(probe);
        }

        return derivatives;
    }

    private void Score(Candidate point)
    {
        Assert.All(point.Genes, gene => Assert.InRange(gene, -1, 1));
        point.Result.Reset(point.Genes, 0);
        score(point);
    }
}
