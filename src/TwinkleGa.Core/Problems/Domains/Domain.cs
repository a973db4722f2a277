using System.Runtime.CompilerServices;
using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>
/// The values that one variable can take. It owns a block of genes, which a search moves, and turns them into as many
/// coordinates of a point, which objectives, rows and journals see.
/// </summary>
internal abstract class Domain
{
    public abstract Gene[] Genes { get; }

    /// <summary>How many values there are; infinite for a real range, or beyond a double.</summary>
    public virtual double Count => Genes.Aggregate(1.0, (count, gene) => count * gene.Levels);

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
}
