using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>BatchPadding that a batch leaves empty cost a pool of workers nothing, so they go to long shots.</summary>
internal sealed class BatchPadding(SearchContext context)
{
    private readonly Candidate[] _spares = context.NewCandidates(context.Lanes - 1);

    /// <summary>Kept where the run answers a known point by itself, since such a point takes no seat.</summary>
    private readonly HashSet<PointKey>? _known = context.Lanes > 1 && CachingEvaluator.Suits(context.Problem) ? [] : null;

    public void Fill(List<Candidate> batch)
    {
        var taken = _known is null ? batch.Count : batch.Count(IsNew);
        for (int spare = 0, attempt = 0; taken % context.Lanes != 0 && attempt < 4 * context.Lanes; attempt++)
        {
            context.Mutate(context.Best, _spares[spare], context.DrawDimension());
            if (IsNew(_spares[spare]))
            {
                batch.Add(_spares[spare++]);
                taken++;
            }
        }
    }

    private bool IsNew(Candidate candidate) => _known?.Add(PointKey.Of(candidate.Genes)) ?? true;
}
