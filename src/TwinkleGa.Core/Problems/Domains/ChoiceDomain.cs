using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>One of a list of items, or a vector of such choices. Both a gene and its coordinate are an item's index.</summary>
internal sealed class ChoiceDomain : ItemDomain
{
    public ChoiceDomain(string name, ItemList choices, int? dimension = null)
        : base(choices)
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

        Dimension = dimension;
        Genes = [.. Enumerable.Repeat(new WholeGene(GeneKind.Choice, 0, choices.Count - 1), dimension ?? 1)];
    }

    public int? Dimension { get; }

    public override Gene[] Genes { get; }

    public override bool IsVector => Dimension is not null;

    public override int FeatureCount => Genes.Length * Items.Count;

    public override bool Allows(ReadOnlySpan<double> coordinates)
    {
        foreach (var coordinate in coordinates)
        {
            if (!IsIndex(coordinate))
            {
                return false;
            }
        }

        return true;
    }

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

    /// <summary>One-hot, scaled so that each element that differs adds 1 to the squared distance.</summary>
    public override void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features)
    {
        features[..FeatureCount].Clear();
        for (var element = 0; element < Genes.Length; element++)
        {
            features[element * Items.Count + (int)genes[element]] = Math.Sqrt(0.5);
        }
    }
}
