using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>One of a list of items. Both the gene and the coordinate are its index.</summary>
internal sealed class ChoiceDomain : Domain
{
    public ChoiceDomain(string name, IReadOnlyList<object?> choices)
    {
        if (choices.Count == 0)
        {
            throw Fault.Argument("EmptyChoice", $"Variable '{name}' has no choices; give at least one.");
        }

        if (choices.GroupBy(choice => choice).FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            throw Fault.Argument("DuplicateChoice", $"Variable '{name}' lists the choice '{repeated.Key}' twice; each must appear once.");
        }

        Items = Array.AsReadOnly(choices.ToArray());
        Genes = [new WholeGene(GeneKind.Choice, 0, choices.Count - 1)];
    }

    public IReadOnlyList<object?> Items { get; }

    public override Gene[] Genes { get; }

    public override Type ElementType => typeof(object);

    public override bool Allows(ReadOnlySpan<double> coordinates) => Genes[0].Snap(coordinates[0]) == coordinates[0];

    public override object? ToArgument(ReadOnlySpan<double> coordinates) => Items[(int)coordinates[0]];
}
