namespace TwinkleGa.Core.Search;

/// <summary>
/// A search that needs no batches. Its next point follows from the results observed and the points still open, so it serves
/// workers that never wait, and trials by hand, where each command starts from the journal alone.
/// </summary>
internal interface IAsynchronousSearch : ISearch
{
    /// <summary>The genes of one more point, unlike the open ones. Its result comes back through <see cref="ISearch.Observe"/>.</summary>
    /// <param name="open">The genes of the points that are being evaluated.</param>
    double[] Suggest(IReadOnlyList<double[]> open);
}
