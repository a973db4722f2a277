namespace TwinkleGa.Core.Search;

/// <summary>
/// Lists every point of a discrete space. Once half of them are known, that costs no more than has been spent, since a repeated
/// point is free, and it proves the answer.
/// </summary>
internal sealed class Enumeration(SearchSetup setup)
{
    private readonly double _pointCount = setup.Problem.Space.PointCount;
    private long _listed;

    public bool IsWorthListing => setup.Cache.KeepsAll && 2.0 * setup.Cache.Count >= _pointCount && _listed < _pointCount;

    public double[] Next()
    {
        var genes = new double[setup.Problem.Space.Width];
        setup.Problem.Space.WritePoint(_listed++, genes);
        return genes;
    }
}
