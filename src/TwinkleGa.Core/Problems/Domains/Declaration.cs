namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A variable in the terms of New-GaVariable's parameters. Without bounds or items it is any real number.</summary>
internal sealed record Declaration
{
    public ItemList? Choice { get; init; }

    public ItemList? Permutation { get; init; }

    public ItemList? Subset { get; init; }

    /// <summary>The fewest and the most items of a subset; null for any number of them.</summary>
    public (int Least, int Most)? Count { get; init; }

    /// <summary>Each is one number, or one for each element. With <see cref="NumberScale.Unbounded"/>, an infinity is no bound.</summary>
    public (double[] Lower, double[] Upper)? Bounds { get; init; }

    public NumberScale Scale { get; init; }

    public int? Dimension { get; init; }

    /// <summary>From -For and -By.</summary>
    public ElementKeys? Keys { get; init; }

    public KeyList? Into { get; init; }

    public Variable ToVariable(string name) => new(name, this switch
    {
        { Permutation: { } items, Into: { } groups } => new GroupedOrderDomain(name, items, groups),
        { Permutation: { } items } => new PermutationDomain(name, items),
        { Subset: { } items } => new SubsetDomain(name, items, Count?.Least, Count?.Most),
        { Keys: { } keys } => new KeyedDomain(name, keys, Elements(name, keys.Count)),
        _ => Elements(name, Dimension),
    });

    private ElementwiseDomain Elements(string name, int? dimension)
    {
        var (lower, upper) = Bounds ?? ([double.NegativeInfinity], [double.PositiveInfinity]);
        var scale = Scale with { Unbounded = lower.Contains(double.NegativeInfinity) || upper.Contains(double.PositiveInfinity) };
        return Choice is null ? new NumberDomain(name, lower, upper, scale, dimension, Keys) : new ChoiceDomain(name, Choice, dimension);
    }
}
