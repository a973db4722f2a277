using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Search.Combinatorial.Moves;

namespace TwinkleGa.Core.Search.Combinatorial;

internal readonly record struct Addend(int Output, double Coefficient);

/// <summary>What one element adds to the outputs: some in proportion to its value, and others by a table of its values.</summary>
/// <param name="index">Its place in the group of those moves.</param>
internal sealed class LinearElement(Reassignment moves, int index)
{
    /// <summary>A whole number with more values is probed once, and taken to act in proportion.</summary>
    private const int MostTabulatedLevels = 32;

    public Reassignment Moves => moves;

    public int Place { get; } = moves.Group.Places[index];

    public Gene Axis { get; } = moves.Group.Axes[index];

    public Addend[] Slopes { get; private set; } = [];

    /// <summary>For each value from the lowest; empty where it has only slopes.</summary>
    public Addend[][] Table { get; private set; } = [];

    /// <summary>The values whose outputs <see cref="Learn"/> needs, from the lowest.</summary>
    public IEnumerable<double> ProbedValues => Axis.Kind == GeneKind.Choice || Axis.Levels <= MostTabulatedLevels
        ? Enumerable.Range(0, (int)Axis.Levels).Select(level => Axis.Lower + level)
        : [Axis.Lower, Axis.Upper];

    /// <param name="results">The outputs at each probed value, with all other elements alike.</param>
    public void Learn(double[][] results)
    {
        List<Addend> slopes = [];
        var table = Array.ConvertAll(results, _ => new List<Addend>());
        for (var output = 0; output < results[0].Length; output++)
        {
            var values = Array.ConvertAll(results, result => result[output]);
            var rise = values[^1] - values[0];
            var line = Enumerable.Range(0, values.Length).Select(level => values[0] + rise * level / (values.Length - 1));
            if (values.Zip(line).All(pair => Math.Abs(pair.First - pair.Second) <= LinearModel.Precision * Math.Abs(rise)))
            {
                slopes.Add(new(output, rise / (Axis.Upper - Axis.Lower)));
                continue;
            }

            // Most values of a choice leave an output alone. Measured from the median, they need no term.
            var median = values.Order().ElementAt(values.Length / 2);
            for (var level = 0; level < values.Length; level++)
            {
                table[level].Add(new(output, values[level] - median));
            }
        }

        Slopes = [.. slopes];
        Table = Array.ConvertAll(table, terms => terms.ToArray());
        Keep(_ => true);
    }

    /// <summary>Drops the terms of all other outputs, and those that add nothing.</summary>
    public void Keep(Func<int, bool> isKept)
    {
        Addend[] Filter(Addend[] terms) => Array.FindAll(terms, term => term.Coefficient != 0 && isKept(term.Output));
        Slopes = Filter(Slopes);
        Table = Array.ConvertAll(Table, Filter);
        Table = Array.TrueForAll(Table, terms => terms.Length == 0) ? [] : Table;
    }

    public int FeatureAt(double value) => moves.Feature(index, value);

    [MethodImpl(Jit.Inlined)]
    public Addend[] TermsAt(double value) => Table.Length == 0 ? [] : Table[(int)(value - Axis.Lower)];
}
