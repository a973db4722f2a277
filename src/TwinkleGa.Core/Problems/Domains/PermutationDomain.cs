using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>An order of all the items. The coordinates are their indexes in that order; the genes are <see cref="RandomKeys"/>.</summary>
internal sealed class PermutationDomain : RandomKeyDomain
{
    public PermutationDomain(string name, ItemList items)
        : base(items)
    {
        SizeLimits.CheckItems(items.Count, "-Permutation", name);
        Genes = [.. Enumerable.Repeat(new WholeGene(GeneKind.Ordinal, 0, items.Count * RandomKeys.Resolution - 1), items.Count)];
        Count = Enumerable.Range(1, items.Count).Aggregate(1.0, (product, factor) => product * factor);
    }

    public override Declaration Declaration => new() { Permutation = Items };

    public override int JournalVersion => 2;

    public override Gene[] Genes { get; }

    public override double Count { get; }

    public override MoveFamily Moves => MoveFamily.Order;

    public override ValueForm Form => ValueForm.IndexedItems;

    /// <summary>Needs no sorting where each key lies at a place of its own, as after <see cref="Encode"/>.</summary>
    [MethodImpl(Jit.Hot)]
    public override void Decode(ReadOnlySpan<double> genes, Span<double> coordinates)
    {
        var keys = genes[..Genes.Length];
        var order = coordinates[..keys.Length];
        order.Fill(-1);
        for (var item = 0; item < keys.Length; item++)
        {
            var place = (uint)(int)keys[item] / RandomKeys.Resolution;
            if (place >= order.Length || order[(int)place] >= 0)
            {
                RandomKeys.Sort(keys, order);
                return;
            }

            order[(int)place] = item;
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Encode(ReadOnlySpan<double> coordinates, Span<double> genes)
    {
        var order = coordinates[..Genes.Length];
        var key = RandomKeys.Of(0);
        foreach (var item in order)
        {
            genes[(int)item] = key;
            key += RandomKeys.Resolution;
        }
    }

    public override bool Allows(ReadOnlySpan<double> coordinates)
    {
        var isListed = new bool[Items.Count];
        foreach (var coordinate in coordinates)
        {
            if (!Items.IsIndex(coordinate) || isListed[(int)coordinate])
            {
                return false;
            }

            isListed[(int)coordinate] = true;
        }

        return true;
    }

    public override string Caption(ReadOnlySpan<double> coordinates) => $"an order of {Phrase.Count(Items.Count, "item")}";

    public override double[] Read(string name, object? value, IValueReader reader) =>
        Items.Read(name, value, reader, (Items.Count, Items.Count), mayRepeat: false);

    public override void Draw(RandomSource random, Span<double> genes)
    {
        for (var item = 0; item < Items.Count; item++)
        {
            genes[item] = RandomKeys.Of(item);
            OrderMoves.Swap(genes, item, random.NextIndex(item + 1));
        }
    }

    /// <summary>A swap, a reversal or an insertion.</summary>
    public override void Move(RandomSource random, Span<double> genes)
    {
        if (Items.Count < 2)
        {
            return;
        }

        var order = CoordinatesOf(genes);
        var first = random.NextIndex(order.Length);
        var second = random.NextOtherIndex(order.Length, first);
        switch (random.NextIndex(3))
        {
            case 0:
                OrderMoves.Swap(order, first, second);
                break;
            case 1:
                OrderMoves.Reverse(order, first, second);
                break;
            default:
                OrderMoves.Insert(order, first, second);
                break;
        }

        Encode(order, genes);
    }

    /// <summary>Linear order crossover: a stretch of the first parent stays in place, and the rest keeps the second's order.</summary>
    public override void Recombine(RandomSource random, ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> child)
    {
        var order = CoordinatesOf(first);
        var start = random.NextIndex(order.Length);
        var end = start + 1 + random.NextIndex(order.Length - start);
        var kept = order[start..end].ToHashSet();
        var place = 0;
        foreach (var item in CoordinatesOf(second).Where(item => !kept.Contains(item)))
        {
            place = place == start ? end : place;
            order[place++] = item;
        }

        Encode(order, child);
    }

    /// <summary>Each item's place, which gives Spearman's distance.</summary>
    public override void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features)
    {
        var order = CoordinatesOf(genes);
        for (var place = 0; place < order.Length; place++)
        {
            features[(int)order[place]] = place / Math.Max(1.0, order.Length - 1);
        }
    }

    /// <summary>The number's digits in the factorial system are the choices of a shuffle.</summary>
    public override void WriteValue(long number, Span<double> genes)
    {
        for (var item = 0; item < Items.Count; item++)
        {
            (number, var other) = Math.DivRem(number, item + 1);
            genes[item] = RandomKeys.Of(item);
            OrderMoves.Swap(genes, item, (int)other);
        }
    }

    protected override int[] ToIndexes(ReadOnlySpan<double> coordinates) => ItemList.ToIndexes(coordinates);
}
