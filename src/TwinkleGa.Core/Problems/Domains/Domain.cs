using System.Globalization;
using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>
/// The values that one variable can take. It owns a block of genes, which a search moves, and turns them into as many
/// coordinates of a point, which objectives, rows and journals see. Any allowed genes decode to an allowed value.
/// </summary>
internal abstract class Domain
{
    /// <summary>The usual deviation of a Gaussian mutation, as a share of the range.</summary>
    private const double UsualStepShare = 0.1;

    public abstract Gene[] Genes { get; }

    /// <summary>How many values there are; infinite for a real range, or beyond a double.</summary>
    public virtual double Count => Genes.Aggregate(1.0, (count, gene) => count * gene.Levels);

    /// <summary>How many numbers <see cref="WriteFeatures"/> writes.</summary>
    public virtual int FeatureCount => Genes.Length;

    /// <summary>True when the genes are the coordinates.</summary>
    public virtual bool DecodesToItself => Array.TrueForAll(Genes, gene => gene.DecodesToItself);

    /// <summary>The type of the value, or of each of its elements, as a script sees it.</summary>
    public abstract Type ElementType { get; }

    [MethodImpl(Jit.Hot)]
    public virtual void Decode(ReadOnlySpan<double> genes, Span<double> coordinates)
    {
        var axes = Genes;
        for (var index = 0; index < axes.Length; index++)
        {
            coordinates[index] = axes[index].Decode(genes[index]);
        }
    }

    /// <summary>The nearest allowed genes.</summary>
    public virtual void Encode(ReadOnlySpan<double> coordinates, Span<double> genes)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            genes[index] = Genes[index].Snap(Genes[index].Encode(coordinates[index]));
        }
    }

    /// <summary>Whether a search could have asked for these coordinates.</summary>
    public abstract bool Allows(ReadOnlySpan<double> coordinates);

    /// <summary>The value as a script sees it. An array is a new one each time, so a script may write to it.</summary>
    public abstract object? ToArgument(ReadOnlySpan<double> coordinates);

    /// <summary>The value as a row shows it.</summary>
    public virtual object? ToColumn(ReadOnlySpan<double> coordinates) => ToArgument(coordinates);

    /// <summary>The value as a message, a page or a CSV file shows it.</summary>
    public virtual string ToText(ReadOnlySpan<double> coordinates) =>
        Convert.ToString(ToColumn(coordinates), CultureInfo.InvariantCulture) ?? "";

    /// <summary>The genes of a uniformly random value.</summary>
    public virtual void Draw(RandomSource random, Span<double> genes)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            genes[index] = Genes[index].Draw(random.NextUniform());
        }
    }

    /// <summary>Turns the genes into those of a random neighbour. The default moves one gene, which stays if it is fixed.</summary>
    public virtual void Move(RandomSource random, Span<double> genes)
    {
        var index = random.NextIndex(Genes.Length);
        var gene = Genes[index];
        if (gene.Kind == GeneKind.Choice && gene.Levels > 1)
        {
            genes[index] = random.NextOtherIndex((int)gene.Levels, (int)genes[index]);
            return;
        }

        var step = UsualStepShare * (gene.Upper - gene.Lower) * random.NextNormal();
        var moved = gene.Snap(genes[index] + step);
        moved = moved == genes[index] ? gene.Shift(moved, Math.Sign(step)) : moved;
        genes[index] = moved == genes[index] ? gene.Shift(moved, -Math.Sign(step)) : moved;
    }

    /// <summary>A child that keeps what its parents share. The default is uniform crossover.</summary>
    public virtual void Recombine(RandomSource random, ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> child)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            child[index] = random.NextIndex(2) == 0 ? first[index] : second[index];
        }
    }

    /// <summary>Numbers from 0 to 1 whose Euclidean distance says how unlike two values are.</summary>
    public virtual void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            var gene = Genes[index];
            features[index] = gene.Lower == gene.Upper ? 0 : (genes[index] - gene.Lower) / (gene.Upper - gene.Lower);
        }
    }

    /// <summary>The genes of one value of a discrete domain, by its number from 0 to below <see cref="Count"/>.</summary>
    public virtual void WriteValue(long number, Span<double> genes)
    {
        for (var index = 0; index < Genes.Length; index++)
        {
            var gene = Genes[index];
            (number, var level) = Math.DivRem(number, (long)gene.Levels);
            genes[index] = gene.Shift(gene.Snap(gene.Lower), level);
        }
    }
}
