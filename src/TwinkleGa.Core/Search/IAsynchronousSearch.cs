namespace TwinkleGa.Core.Search;

/// <summary>A search that proposes single points while others are open, for workers that never wait and for trials by hand.</summary>
internal interface IAsynchronousSearch : ISearch
{
    /// <summary>Whether its next point follows from the results and the open points alone. If not, it also asks in batches.</summary>
    bool NeedsNoBatches { get; }

    /// <summary>The genes of one more point; null where it has none. The result comes back through <see cref="ISearch.Observe"/>.</summary>
    /// <param name="open">The genes of the single points that are being evaluated.</param>
    double[]? Suggest(IReadOnlyList<double[]> open);
}
