using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Combinatorial.Moves;

/// <summary>Every kind of move that makes sense for a problem's variables. Which of them pay is learned later.</summary>
internal sealed class MoveCatalog
{
    // Or (1976) moves up to three items.
    private const int OrOptLength = 3;
    private const int FewestItemsForNeighbours = 32;
    private const int FewestLevelsForGaussianSteps = 16;

    public MoveCatalog(SearchSpace space)
    {
        List<int> singles = [];
        List<int> reals = [];
        for (var index = 0; index < space.Variables.Count; index++)
        {
            var domain = space.Variables[index].Domain;
            int[] places = [.. Enumerable.Range(space.Offset(index), domain.Genes.Length).Where(gene => space.Genes[gene].Levels > 1)];
            Action add = domain.Moves switch
            {
                MoveFamily.Order => () => AddOrder(Indexes(places, places.Length), domain.Items!.Count),
                MoveFamily.Flags or MoveFamily.LimitedFlags => () => AddValues(Indexes(places, 2), keepsValues: false),
                MoveFamily.CountedFlags => () => AddValues(Indexes(places, 2), keepsValues: true),
                MoveFamily.Elementwise when domain.Genes[0].Kind == GeneKind.Continuous => () => reals.AddRange(places),
                MoveFamily.Elementwise when places.Length <= 1 => () => singles.AddRange(places),
                MoveFamily.Elementwise => () => AddVector(Genes(places, Grid.Of(domain, space.Offset(index), places))),
            };
            add();
        }

        if (singles.Count > 0)
        {
            AddVector(Genes([.. singles]));
        }

        if (reals.Count > 0)
        {
            Neighbourhoods.Add(new GaussianStep(Genes([.. reals])));
        }

        ElementGroup Genes(int[] places, Grid? grid = null) =>
            new(places, Array.ConvertAll(places, place => space.Genes[place])) { Grid = grid };
    }

    public List<Neighbourhood> Neighbourhoods { get; } = [];

    /// <summary>Features are numbered from 0. Numbers beyond an int wrap round, since the model folds them together anyway.</summary>
    public long FeatureCount { get; private set; }

    private static ElementGroup Indexes(int[] places, int count) =>
        new(places, [.. Enumerable.Repeat(new WholeGene(GeneKind.Choice, 0, count - 1), places.Length)]);

    /// <param name="items">Fewer than the elements where the others divide the order into groups.</param>
    private void AddOrder(ElementGroup group, int items)
    {
        AddValues(group, keepsValues: true);
        if (group.Count < 3)
        {
            return;
        }

        var links = (group.Count + 1L) * (group.Count + 1);
        var undirected = Reserve(links);
        Neighbourhoods.Add(new Reversal(group, undirected, Reach.Anywhere));
        Neighbourhoods.Add(new Insertion(group, undirected, isDirected: false, OrOptLength, Reach.Anywhere));
        var directed = Reserve(links);
        Neighbourhoods.Add(new Insertion(group, directed, isDirected: true, group.Count / 2, Reach.Anywhere));
        Neighbourhoods.Add(new Insertion(group, Reserve(links), isDirected: true, longest: 1, Reach.Near));
        if (items < group.Count)
        {
            Neighbourhoods.Add(new TailExchange(group, undirected, items));
        }

        if (group.Count >= FewestItemsForNeighbours)
        {
            group.Neighbours = new RecentNeighbours(group);
            Neighbourhoods.Add(new Reversal(group, undirected, Reach.RecentNeighbour));
            Neighbourhoods.Add(new Insertion(group, undirected, isDirected: false, group.Count / 4, Reach.RecentNeighbour));
            Neighbourhoods.Add(new Insertion(group, directed, isDirected: true, OrOptLength, Reach.RecentNeighbour));
            Neighbourhoods.Add(new CrossExchange(group, undirected));
        }
    }

    private void AddVector(ElementGroup group)
    {
        // Whole numbers with as many values as elements are often an order, written with a constraint that all differ.
        var isContiguous = group.Places[^1] - group.Places[0] == group.Count - 1;
        if (group.IsUniform && isContiguous && group.Levels == group.Count && group.Count > 2 && group.Axes[0] is WholeGene)
        {
            AddOrder(group, group.Count);
        }

        AddValues(group, keepsValues: false);
        if (group.Levels > 2 && Array.Exists(group.Axes, axis => axis.Kind == GeneKind.Ordinal))
        {
            var steps = Reserve(2L * group.Count);
            Neighbourhoods.Add(new LevelStep(group, steps, keepsSum: false));
            if (group.Count > 1)
            {
                Neighbourhoods.Add(new LevelStep(group, steps, keepsSum: true));
            }

            AddOnGrid(group, pattern => pattern == GridPattern.Run ? null : new GridStep(group, steps, pattern));
            if (group.Levels >= FewestLevelsForGaussianSteps)
            {
                Neighbourhoods.Add(new GaussianStep(group));
            }
        }
    }

    /// <param name="keepsValues">Whether elements may only trade their values.</param>
    private void AddValues(ElementGroup group, bool keepsValues)
    {
        var features = Reserve((long)group.Count * group.FeatureLevels);
        if (!keepsValues)
        {
            Neighbourhoods.Add(new Reassignment(group, features));
        }

        if (group.IsUniform && group.Count > 1)
        {
            Neighbourhoods.Add(new Swap(group, features));
        }

        AddOnGrid(group, pattern => new GridSwap(group, features, pattern));
    }

    private void AddOnGrid(ElementGroup group, Func<GridPattern, Neighbourhood?> create) =>
        Neighbourhoods.AddRange(group.Grid is null ? [] : Enum.GetValues<GridPattern>().Select(create).OfType<Neighbourhood>());

    private int Reserve(long count)
    {
        var first = (int)FeatureCount;
        FeatureCount += count;
        return first;
    }
}
