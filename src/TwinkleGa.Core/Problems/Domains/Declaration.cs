namespace TwinkleGa.Core.Problems.Domains;

/// <summary>A variable in the terms of New-GaVariable's parameters. Without bounds or items it is any real number.</summary>
internal sealed record Declaration
{
    public ItemList? Choice { get; init; }

    public ItemList? Permutation { get; init; }

    public ItemList? Subset { get; init; }

    /// <summary>The fewest and the most items of a subset; null for any number of them.</summary>
    public (int Least, int Most)? Count { get; init; }

    /// <summary>Each is one number, or one for each element.</summary>
    public (double[] Lower, double[] Upper)? Bounds { get; init; }

    public NumberScale Scale { get; init; }

    public int? Dimension { get; init; }

    public Variable ToVariable(string name) => new(name, this switch
    {
        { Choice: { } items } => new ChoiceDomain(name, items, Dimension),
        { Permutation: { } items } => new PermutationDomain(name, items),
        { Subset: { } items } => new SubsetDomain(name, items, Count?.Least, Count?.Most),
        { Bounds: var (lower, upper) } => new NumberDomain(name, lower, upper, Scale, Dimension),
        _ => NumberDomain.Unbounded(name, Dimension),
    });
}
