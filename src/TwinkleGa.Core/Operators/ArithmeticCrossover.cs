using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;
using Lanes = System.Numerics.Vector<double>;

namespace TwinkleGa.Core.Operators;

/// <summary>
/// The paper's three crossovers are one weighted average, C1 = λ P1 + (1 - λ) P2 and C2 = (1 - λ) P1 + λ P2,
/// and differ only in how λ is drawn.
/// </summary>
internal static class ArithmeticCrossover
{
    private static readonly double SbxExponent = 1 / (Math.Sqrt(2 * Math.PI) + 1);

    private static ReadOnlySpan<ulong> LaneBits => [1, 2, 4, 8, 16, 32, 64, 128];

    /// <summary>One λ for a pair of parents: equations 4 to 6, 8 to 10, and 11 to 13.</summary>
    [MethodImpl(Jit.Inlined)]
    public static double DrawWeight(Crossover crossover, RandomSource random) => crossover switch
    {
        Crossover.Nadx => random.NextNormal(),
        Crossover.Convex => random.NextUniform(),
        _ => (1 - SbxSpread(random.NextUniform())) / 2,
    };

    /// <summary>Equations 9 and 10. Swapping the parents gives the second child.</summary>
    public static double WeightedAverage(double weight, double parent, double mate) => weight * parent + (1 - weight) * mate;

    /// <summary>Crosses the genes in <paramref name="crossing"/>; each child keeps its own parent's others (equations 14 to 17).</summary>
    /// <param name="sibling">The mate's child; empty where only one is wanted.</param>
    [MethodImpl(Jit.Hot)]
    public static void MakeChildren(
        SearchSpace space,
        double weight,
        RandomSubset crossing,
        ReadOnlySpan<double> parent,
        ReadOnlySpan<double> mate,
        Span<double> child,
        Span<double> sibling)
    {
        var lower = space.Lower;
        var upper = space.Upper;
        var words = crossing.Words;
        var crossed = Vector.IsHardwareAccelerated ? CrossLanes(space, weight, words, parent, mate, child, sibling) : 0;
        for (var gene = crossed; gene < child.Length; gene++)
        {
            var crosses = words[gene >> 6] >> gene & 1;
            child[gene] = Select(crosses, Clip(WeightedAverage(weight, parent[gene], mate[gene]), lower[gene], upper[gene]), parent[gene]);
            if (!sibling.IsEmpty)
            {
                var average = WeightedAverage(weight, mate[gene], parent[gene]);
                sibling[gene] = Select(crosses, Clip(average, lower[gene], upper[gene]), mate[gene]);
            }
        }

        if (space.DiscreteGenes.Length > 0)
        {
            SnapDiscrete(space, weight, crossing, parent, mate, child);
            SnapDiscrete(space, weight, crossing, mate, parent, sibling);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void SnapDiscrete(
        SearchSpace space,
        double weight,
        RandomSubset crossing,
        ReadOnlySpan<double> parent,
        ReadOnlySpan<double> mate,
        Span<double> child)
    {
        foreach (var gene in child.IsEmpty ? [] : space.DiscreteGenes)
        {
            if (space.Genes[gene].Kind == GeneKind.Choice)
            {
                // A choice has no values in between, so the child takes it from the parent with the greater weight.
                var fromMate = weight < 0.5 && crossing.Contains(gene);
                child[gene] = fromMate ? mate[gene] : parent[gene];
            }
            else if (BitConverter.DoubleToInt64Bits(child[gene]) != BitConverter.DoubleToInt64Bits(parent[gene]))
            {
                // A gene that is still the parent's is allowed already.
                child[gene] = space.Genes[gene].Snap(child[gene]);
            }
        }
    }

    /// <summary>
    /// Crosses as many genes as fill whole vectors, and gives their count. The multiplications and comparisons
    /// are those of the plain loop, so any vector width gives the same bits.
    /// </summary>
    [MethodImpl(Jit.Inlined)]
    private static int CrossLanes(
        SearchSpace space,
        double weight,
        ReadOnlySpan<ulong> words,
        ReadOnlySpan<double> parent,
        ReadOnlySpan<double> mate,
        Span<double> child,
        Span<double> sibling)
    {
        var children = MemoryMarshal.Cast<double, Lanes>(child);
        var siblings = MemoryMarshal.Cast<double, Lanes>(sibling);
        var parents = AsLanes(parent, children.Length);
        var mates = AsLanes(mate, children.Length);
        var lower = AsLanes(space.Lower, children.Length);
        var upper = AsLanes(space.Upper, children.Length);
        var laneBits = new Vector<ulong>(LaneBits);
        var ownShare = new Lanes(weight);
        var otherShare = new Lanes(1 - weight);
        for (var index = 0; index < children.Length; index++)
        {
            var gene = index * Lanes.Count;
            var first = parents[index];
            var second = mates[index];
            var least = lower[index];
            var most = upper[index];
            var crosses = Vector.AsVectorDouble(Vector.Equals(new Vector<ulong>(words[gene >> 6] >> gene) & laneBits, laneBits));
            children[index] = Vector.ConditionalSelect(crosses, Clip(ownShare * first + otherShare * second, least, most), first);
            if (index < siblings.Length)
            {
                siblings[index] = Vector.ConditionalSelect(crosses, Clip(ownShare * second + otherShare * first, least, most), second);
            }
        }

        return children.Length * Lanes.Count;
    }

    [MethodImpl(Jit.Inlined)]
    private static ReadOnlySpan<Lanes> AsLanes(ReadOnlySpan<double> genes, int count) => MemoryMarshal.Cast<double, Lanes>(genes)[..count];

    [MethodImpl(Jit.Inlined)]
    private static double Clip(double gene, double lower, double upper)
    {
        gene = gene >= lower ? gene : lower;
        return gene <= upper ? gene : upper;
    }

    [MethodImpl(Jit.Inlined)]
    private static Lanes Clip(Lanes genes, Lanes lower, Lanes upper)
    {
        genes = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(genes, lower), genes, lower);
        return Vector.ConditionalSelect(Vector.LessThanOrEqual(genes, upper), genes, upper);
    }

    private static double SbxSpread(double uniform) => Math.Pow(uniform <= 0.5 ? 2 * uniform : 1 / (2 * (1 - uniform)), SbxExponent);

    // The bit is random, so a branch on it would be mispredicted half of the time.
    [MethodImpl(Jit.Inlined)]
    private static double Select(ulong bit, double whenSet, double whenClear) => BitConverter.UInt64BitsToDouble(
        (BitConverter.DoubleToUInt64Bits(whenSet) & (0 - bit)) | (BitConverter.DoubleToUInt64Bits(whenClear) & (bit - 1)));
}
