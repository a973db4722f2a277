using System.Numerics;
using System.Runtime.InteropServices;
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
        if (Vector.IsHardwareAccelerated && child.Length >= Lanes.Count)
        {
            CrossLanes(space, weight, crossing.Words, parent, mate, child, sibling);
        }
        else
        {
            CrossOneByOne(space, weight, crossing.Words, parent, mate, child, sibling);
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

    [MethodImpl(Jit.Hot)]
    private static void CrossOneByOne(
        SearchSpace space,
        double weight,
        ReadOnlySpan<ulong> words,
        ReadOnlySpan<double> parent,
        ReadOnlySpan<double> mate,
        Span<double> child,
        Span<double> sibling)
    {
        var lower = space.Lower;
        var upper = space.Upper;
        for (var gene = 0; gene < child.Length; gene++)
        {
            var crosses = words[gene >> 6] >> gene & 1;
            child[gene] = Select(crosses, Clip(WeightedAverage(weight, parent[gene], mate[gene]), lower[gene], upper[gene]), parent[gene]);
            if (!sibling.IsEmpty)
            {
                var average = WeightedAverage(weight, mate[gene], parent[gene]);
                sibling[gene] = Select(crosses, Clip(average, lower[gene], upper[gene]), mate[gene]);
            }
        }
    }

    /// <summary>
    /// The multiplications and comparisons are those of the plain loop, so any vector width gives the same bits. The last vector
    /// overlaps the one before it, which is cheaper than crossing the remaining genes one by one.
    /// </summary>
    [MethodImpl(Jit.Inlined)]
    private static void CrossLanes(
        SearchSpace space,
        double weight,
        ReadOnlySpan<ulong> words,
        ReadOnlySpan<double> parent,
        ReadOnlySpan<double> mate,
        Span<double> child,
        Span<double> sibling)
    {
        var width = child.Length;
        ref var parents = ref Start(parent, width);
        ref var mates = ref Start(mate, width);
        ref var lower = ref Start(space.Lower, width);
        ref var upper = ref Start(space.Upper, width);
        ref var siblings = ref Start(sibling, sibling.IsEmpty ? 0 : width);
        var laneBits = new Vector<ulong>(LaneBits);
        var ownShare = new Lanes(weight);
        var otherShare = new Lanes(1 - weight);
        for (var next = 0; next < width; next += Lanes.Count)
        {
            var gene = Math.Min(next, width - Lanes.Count);
            var bits = words[gene >> 6] >> gene;
            if (gene >> 6 != next >> 6)
            {
                bits |= words[next >> 6] << -gene;
            }

            var first = Vector.LoadUnsafe(ref parents, (uint)gene);
            var second = Vector.LoadUnsafe(ref mates, (uint)gene);
            var least = Vector.LoadUnsafe(ref lower, (uint)gene);
            var most = Vector.LoadUnsafe(ref upper, (uint)gene);
            var crosses = Vector.AsVectorDouble(Vector.Equals(new Vector<ulong>(bits) & laneBits, laneBits));
            Vector.ConditionalSelect(crosses, Clip(ownShare * first + otherShare * second, least, most), first)
                .StoreUnsafe(ref MemoryMarshal.GetReference(child), (uint)gene);
            if (!sibling.IsEmpty)
            {
                Vector.ConditionalSelect(crosses, Clip(ownShare * second + otherShare * first, least, most), second)
                    .StoreUnsafe(ref siblings, (uint)gene);
            }
        }
    }

    /// <summary>Checks the length once, so that the loop need not.</summary>
    [MethodImpl(Jit.Inlined)]
    private static ref double Start(ReadOnlySpan<double> genes, int count) => ref MemoryMarshal.GetReference(genes[..count]);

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
