using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>
/// Each item in one group, and each group in some order. The coordinates are one order of the items and of a divider between each
/// two groups (a giant tour), so that the moves of an order also move items between groups. Dividers have the indexes after the
/// items', and always stand in rising order, which gives each value one point.
/// </summary>
internal sealed class GroupedOrderDomain : Domain
{
    private readonly string _name;
    private readonly KeyList _groups;
    private readonly PermutationDomain _tour;

    /// <summary>ConvertTo-Json joins a list at its depth limit with spaces, and only single words can be told apart again.</summary>
    private readonly bool _areWords;

    public GroupedOrderDomain(string name, ItemList items, KeyList groups)
    {
        SizeLimits.CheckItems(items.Count, "-Permutation", name);
        var length = items.Count + groups.Count - 1;
        SizeLimits.CheckItems(length + 1, "-Permutation, together with -Into,", name);
        _name = name;
        _groups = groups;
        _tour = new(name, new([.. Enumerable.Range(0, length).Cast<object>()]));
        _areWords = !items.LabelsArePositions
            && items.Labels.All(label => label.Length > 0 && !label.Any(letter => char.IsWhiteSpace(letter) || letter is ',' or '"'));
        Items = items;
        Count = Enumerable.Range(groups.Count, items.Count).Aggregate(1.0, (product, factor) => product * factor);
    }

    public override Declaration Declaration => new() { Permutation = Items, Into = _groups };

    public override int JournalVersion => 2;

    public override Gene[] Genes => _tour.Genes;

    public override NumberRange[] Ranges => [];

    public override ItemList Items { get; }

    public override double Count { get; }

    public override int FeatureCount => Items.Count * (1 + _groups.Count);

    public override bool DecodesToItself => false;

    public override MoveFamily Moves => MoveFamily.Order;

    public override ValueForm Form => ValueForm.Groups;

    public override Type ElementType => Items.ElementType;

    public override string Subscript(int element) => _tour.Subscript(element);

    [MethodImpl(Jit.Hot)]
    public override void Decode(ReadOnlySpan<double> genes, Span<double> coordinates)
    {
        _tour.Decode(genes, coordinates);
        var items = Items.Count;
        var divider = items;
        foreach (ref var entry in coordinates[..Genes.Length])
        {
            entry = entry < items ? entry : divider++;
        }
    }

    public override void Encode(ReadOnlySpan<double> coordinates, Span<double> genes) => _tour.Encode(coordinates, genes);

    public override bool Allows(ReadOnlySpan<double> coordinates) => _tour.Allows(coordinates)
        && coordinates.ToArray().Where(entry => entry >= Items.Count)
            .Select((entry, rank) => entry - rank - Items.Count).All(gap => gap == 0);

    public override object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?>? copies = null)
    {
        var groups = Items.ToGroups(coordinates);
        return new KeyedValue(_name, _groups, group => Items.ToArray(groups[group], copies), group => Items.Join(groups[group]));
    }

    public override object? ToColumn(ReadOnlySpan<double> coordinates)
    {
        var groups = Items.ToGroups(coordinates);
        return new KeyedValue(_name, _groups, group => Items.ToVector(groups[group]))
        {
            Exported = group => _areWords
                ? Array.ConvertAll(groups[group], item => Items.Values[item] as ValueType ?? (object)Items.Labels[item])
                : Items.Join(groups[group]),
        };
    }

    public override string ToText(ReadOnlySpan<double> coordinates) => ToArgument(coordinates)!.ToString()!;

    public override string Caption(ReadOnlySpan<double> coordinates) =>
        $"{Phrase.Count(Items.Count, "item")} in {Phrase.Count(_groups.Count, "group")}";

    public override double[] Read(string name, object? value, IValueReader reader)
    {
        var isTaken = new bool[Items.Count];
        var parts = _groups.Spread(name, value, reader)
            .Select(part => _areWords && part is string text ? reader.Split(text.Replace(", ", " ", StringComparison.Ordinal)) : part);
        var tour = parts.SelectMany((part, group) =>
            Items.Read($"{name}[{_groups.Texts[group]}]", part, reader, (0, Items.Count), mayRepeat: false, isTaken)
                .Append(Items.Count + group)).SkipLast(1).ToArray();
        return Items.Labels.Where((_, item) => !isTaken[item]).ToList() is { Count: > 0 } missing
            ? throw reader.Refuse(name, value, $"groups that hold every item, and none holds {Phrase.List(missing)}")
            : tour;
    }

    /// <summary>Each item picks a group. Dividers at random places would make some groups several times as large as others.</summary>
    public override void Draw(RandomSource random, Span<double> genes)
    {
        var tour = new double[Genes.Length];
        _tour.Draw(random, genes);
        _tour.Decode(genes, tour);
        Encode([.. tour.OrderBy(entry => entry < Items.Count ? random.NextIndex(_groups.Count) : entry - Items.Count + 0.5)], genes);
    }

    public override void Move(RandomSource random, Span<double> genes) => _tour.Move(random, genes);

    public override void Recombine(RandomSource random, ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> child) =>
        _tour.Recombine(random, first, second, child);

    /// <summary>For each item, its place within its group, and its group as one-hot.</summary>
    public override void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features)
    {
        var tour = new double[Genes.Length];
        Decode(genes, tour);
        features[..FeatureCount].Clear();
        var groups = Items.ToGroups(tour);
        for (var group = 0; group < groups.Length; group++)
        {
            for (var place = 0; place < groups[group].Length; place++)
            {
                var own = features[(groups[group][place] * (1 + groups.Length))..];
                own[0] = place / Math.Max(1.0, Items.Count - 1);
                own[1 + group] = Math.Sqrt(0.5);
            }
        }
    }

    /// <summary>The number's digits say where each item is put in, among the dividers and the items before it.</summary>
    public override void WriteValue(long number, Span<double> genes)
    {
        List<double> tour = [.. Enumerable.Range(Items.Count, _groups.Count - 1)];
        for (var item = 0; item < Items.Count; item++)
        {
            (number, var place) = Math.DivRem(number, tour.Count + 1);
            tour.Insert((int)place, item);
        }

        Encode([.. tour], genes);
    }
}
