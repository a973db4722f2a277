using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>One of a list of items, or a vector of such choices. Both a gene and its coordinate are an item's index.</summary>
internal sealed class ChoiceDomain : ElementwiseDomain
{
    /// <summary>Each item's place by size, where a single choice is among three or more numbers.</summary>
    private readonly int[]? _ranks;

    public ChoiceDomain(string name, ItemList choices, int? dimension = null)
    {
        if (choices.Count == 0)
        {
            throw Fault.Argument("EmptyChoice", $"Variable '{name}' has no choices; give at least one.");
        }

        if (choices.Values.GroupBy(choice => choice).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw Fault.Argument("DuplicateChoice", $"Variable '{name}' lists the choice '{repeated.Key}' twice; each must appear once.");
        }

        if (dimension is { } length)
        {
            SizeLimits.CheckVariables(length, $"The dimension of '{name}'");
            SizeLimits.CheckItems(choices.Count, "-Choice", name);
        }

        Items = choices;
        Declaration = new() { Choice = choices, Dimension = dimension };
        Genes = [.. Enumerable.Repeat(new WholeGene(GeneKind.Choice, 0, choices.Count - 1), dimension ?? 1)];
        _ranks = dimension is null && choices.Count > 2 ? choices.RankAsNumbers() : null;
    }

    public override Declaration Declaration { get; }

    public override int JournalVersion => IsVector ? 2 : 1;

    public override Gene[] Genes { get; }

    public override NumberRange[] Ranges => [];

    public override ItemList Items { get; }

    public override int FeatureCount => Genes.Length * Items.Count;

    public override ValueForm Form => IsVector ? ValueForm.IndexedItems : ValueForm.Item;

    public override Type ElementType => IsVector ? Items.ElementType : typeof(object);

    private bool IsVector => Declaration.Dimension is not null;

    public override bool Allows(ReadOnlySpan<double> coordinates)
    {
        foreach (var coordinate in coordinates)
        {
            if (!Items.IsIndex(coordinate))
            {
                return false;
            }
        }

        return true;
    }

    public override object? ToArgument(ReadOnlySpan<double> coordinates, IReadOnlyList<object?>? copies = null) =>
        IsVector ? Items.ToArray(ItemList.ToIndexes(coordinates), copies) : (copies ?? Items.Values)[(int)coordinates[0]];

    public override object? ToColumn(ReadOnlySpan<double> coordinates) =>
        IsVector ? Items.ToVector(ItemList.ToIndexes(coordinates)) : Items.ToColumn(ToArgument(coordinates), ToText(coordinates));

    public override string ToText(ReadOnlySpan<double> coordinates) =>
        IsVector ? Items.Join(ItemList.ToIndexes(coordinates)) : Items.Labels[(int)coordinates[0]];

    public override string Caption(ReadOnlySpan<double> coordinates) => $"{(IsVector ? "each one " : "")}of {Phrase.List(Items.Labels)}";

    public override double[] Read(string name, object? value, IValueReader reader) =>
        Items.Read(name, value, reader, IsVector ? (Genes.Length, Genes.Length) : null, mayRepeat: true);

    /// <summary>Half of the moves let two elements trade their choices, which keeps how often each is used.</summary>
    public override void Move(RandomSource random, Span<double> genes)
    {
        var first = random.NextIndex(Genes.Length);
        var second = random.NextIndex(Genes.Length);
        if (genes[first] != genes[second] && random.NextIndex(2) == 0)
        {
            (genes[first], genes[second]) = (genes[second], genes[first]);
        }
        else if (Items.Count > 1)
        {
            genes[first] = random.NextOtherIndex(Items.Count, (int)genes[first]);
        }
    }

    /// <summary>
    /// One-hot, scaled so that each element that differs adds 1 to the squared distance. Numbers get a thermometer code instead, in
    /// which neighbours are alike and yet each step has an effect of its own.
    /// </summary>
    public override void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features)
    {
        features[..FeatureCount].Clear();
        if (_ranks is not null)
        {
            features[.._ranks[(int)genes[0]]].Fill(1);
            return;
        }

        for (var element = 0; element < Genes.Length; element++)
        {
            features[element * Items.Count + (int)genes[element]] = Math.Sqrt(0.5);
        }
    }
}
