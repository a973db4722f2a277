using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>Seats that a batch leaves empty cost a pool of workers nothing, so they go to long shots.</summary>
internal sealed class Seats(Arena arena)
{
    private readonly Candidate[] _spares = arena.NewCandidates(arena.Lanes - 1);

    /// <summary>Kept where the run answers a known point by itself, since such a point takes no seat.</summary>
    private readonly HashSet<PointKey>? _known = arena.Lanes > 1 && CachingEvaluator.Suits(arena.Problem) ? [] : null;

    public void Fill(List<Candidate> batch)
    {
        var taken = _known is null ? batch.Count : batch.Count(IsNew);
        for (int spare = 0, attempt = 0; taken % arena.Lanes != 0 && attempt < 4 * arena.Lanes; attempt++)
        {
            arena.Mutate(arena.Best, _spares[spare], arena.DrawDimension());
            if (IsNew(_spares[spare]))
            {
                batch.Add(_spares[spare++]);
                taken++;
            }
        }
    }

    private bool IsNew(Candidate candidate) => _known?.Add(PointKey.Of(candidate.Genes)) ?? true;
}
