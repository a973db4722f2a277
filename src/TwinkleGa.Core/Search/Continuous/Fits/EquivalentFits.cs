using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Continuous.Fits;

/// <summary>
/// Remembers the plainest of a fit's equally good minima. On evenly spaced rows a frequency has endless aliases, and without a range
/// any of them may win by a rounding error. The answer must stay the lowest point, so the plain one is named in a warning.
/// </summary>
internal sealed class EquivalentFits(SearchContext context)
{
    /// <summary>By so much <see cref="Size"/> must be smaller to be worth a word. It was not tuned.</summary>
    private const double ClearlySmaller = 0.1;

    private readonly Candidate _plainest = context.NewCandidate();

    public void Note(Candidate minimum)
    {
        if (context.IsFit && FitsAsWellAsBest(minimum) && (!FitsAsWellAsBest(_plainest) || Size(minimum) < Size(_plainest)))
        {
            _plainest.CopyFrom(minimum);
        }
    }

    public IEnumerable<string> Warnings()
    {
        if (FitsAsWellAsBest(_plainest) && !context.Convergence.IsOnFlatGround && Size(_plainest) < Size(context.Best) - ClearlySmaller)
        {
            var space = context.Problem.Space;
            var point = space.Decode(_plainest.Genes);
            yield return $"The data has more than one best fit. These smaller values fit as well: {space.Describe(point)}. " +
                "Give ranges to choose between them, such as for a frequency or a phase.";
        }
    }

    private bool FitsAsWellAsBest(Candidate point) => point.Feasible && !context.Convergence.Differ(point, context.Best);

    /// <summary>Of the parameters without a range. It is blind to signs, to their order and to rounding near 0.</summary>
    private double Size(Candidate point) => context.Free
        .Where(gene => context.Axes[gene] is UnboundedGene)
        .Sum(gene => Math.Asinh(Math.Abs(context.Axes[gene].Decode(point.Genes[gene]))));
}
