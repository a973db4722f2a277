using TwinkleGa.Core.Numerics;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Fits;

/// <summary>Finds parameters in which a fit's residuals are linear, alone and together, by moving them across their ranges.</summary>
internal sealed class LinearityTest(SearchContext context, FitContext fit)
{
    /// <summary>A probe's residuals are summed into so many bins, which keeps what is linear so, and needs little room.</summary>
    private const int Bins = 61;

    // As shares of the largest probe: a change that is clearly there, and a departure from linearity that rounding explains.
    private const double VisibleChange = 1e-4;
    private const double Rounding = 1e-11;

    /// <summary>Where the middle probe lies. It is off-centre, so that a symmetric curve does not pass for a line.</summary>
    private const double MiddleShare = 0.37;

    private readonly Candidate[] _probe = context.NewCandidates(1);
    private readonly double[][] _sums = [.. Enumerable.Range(0, 5).Select(_ => new double[Bins])];

    /// <summary>A parameter that has no effect at this point, or makes the model fail, keeps its earlier verdict.</summary>
    public IEnumerable<Batch> At(Candidate point)
    {
        var linear = new List<int>();
        _probe[0].Residuals = fit.Buffers(1)[0];
        foreach (var gene in context.FreeWhere(kind => kind == GeneKind.Continuous))
        {
            // Three points along the gene, and then the two ends again with all genes found so far at their far ends.
            (double Own, double Others)[] shares = [(0, 0), (1, 0), (MiddleShare, 0), (0, 1), (1, 1)];
            var isLinear = true;
            var hasFailed = false;
            for (var done = 1; done <= (linear.Count > 0 ? 5 : 3) && isLinear && !hasFailed; done++)
            {
                point.Genes.CopyTo(_probe[0].Genes, 0);
                Place(gene, shares[done - 1].Own);
                linear.ForEach(other => Place(other, shares[done - 1].Others));
                yield return _probe;

                Sum(_sums[done - 1]);
                hasFailed = _probe[0].Failed;
                isLinear = hasFailed || done switch
                {
                    3 => Share([1 - MiddleShare, MiddleShare, -1]) < Rounding,
                    5 => Share([1, -1, 0, -1, 1]) < Rounding,
                    _ => true,
                };
            }

            fit.IsLinear[gene] = isLinear && (fit.IsLinear[gene] || (!hasFailed && Share([1, -1]) > VisibleChange));
            if (fit.IsLinear[gene])
            {
                linear.Add(gene);
            }
        }
    }

    private void Place(int gene, double share)
    {
        var span = ValueSpan.Of(context.Axes[gene]);
        _probe[0].Genes[gene] = span.GeneFor(span.NearestZero + share * (span.Far - span.NearestZero));
    }

    private void Sum(double[] bins)
    {
        var residuals = _probe[0].Residuals.AsSpan();
        Array.Clear(bins);
        for (var start = 0; start < residuals.Length; start += Bins)
        {
            Algebra.AddScaled(bins.AsSpan(0, Math.Min(Bins, residuals.Length - start)), 1, residuals[start..]);
        }
    }

    /// <summary>The length of a weighted sum of the first probes, as a share of the longest of them or of the response.</summary>
    private double Share(ReadOnlySpan<double> weights)
    {
        Span<double> sum = stackalloc double[Bins];
        var longest = Math.Max(fit.ResponseNorm, double.Epsilon);
        for (var index = 0; index < weights.Length; index++)
        {
            Algebra.AddScaled(sum, weights[index], _sums[index]);
            longest = Math.Max(longest, Algebra.Norm(_sums[index]));
        }

        return Algebra.Norm(sum) / longest;
    }
}
