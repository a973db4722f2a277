using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;
using Lanes = System.Numerics.Vector<double>;

namespace TwinkleGa.Core.Problems.Domains;

/// <summary>
/// Some of the items. An item's coordinate is 1 if it is taken, and 0 if not. The genes are <see cref="RandomKeys"/>: those in
/// the upper half of their range are taken, or the highest ones where that would be too few or too many.
/// </summary>
internal sealed class SubsetDomain : RandomKeyDomain
{
    /// <summary>For each allowed size from the least, its subsets as a share of all.</summary>
    private readonly double[] _sizeShares;

    public SubsetDomain(string name, ItemList items, int? least = null, int? most = null)
        : base(items)
    {
        SizeLimits.CheckItems(items.Count, "-Subset", name);
        Least = least ?? 0;
        Most = most ?? items.Count;
        if (Least < 0 || Least > Most || Most > items.Count)
        {
            var given = Least == Most ? Invariant.Text($"{Least}") : Invariant.Text($"{Least}, {Most}");
            throw Fault.Argument("CountOutOfRange",
                $"-Count of '{name}' is {given}; it must be from 0 to its {items.Count} items, with the smaller number first.");
        }

        Genes = [.. Enumerable.Repeat(new WholeGene(GeneKind.Ordinal, 0, 2 * RandomKeys.Resolution - 1), items.Count)];
        var sizes = Enumerable.Range(Least, Most - Least + 1).ToArray();
        Count = sizes.Sum(size => SpecialFunctions.Binomial(items.Count, size));

        var logCounts = Array.ConvertAll(sizes, size => SpecialFunctions.BinomialLn(items.Count, size));
        var largest = logCounts.Max();
        var total = logCounts.Sum(logCount => Math.Exp(logCount - largest));
        _sizeShares = Array.ConvertAll(logCounts, logCount => Math.Exp(logCount - largest) / total);
    }

    public int Least { get; }

    public int Most { get; }

    public bool LimitsSize => Least > 0 || Most < Items.Count;

    public override Declaration Declaration => new() { Subset = Items, Count = (Least, Most) };

    public override int JournalVersion => 2;

    public override Gene[] Genes { get; }

    public override double Count { get; }

    public override MoveFamily Moves => Least == Most ? MoveFamily.CountedFlags : LimitsSize ? MoveFamily.LimitedFlags : MoveFamily.Flags;

    public override ValueForm Form => ValueForm.FlaggedItems;

    [MethodImpl(Jit.Hot)]
    public override void Decode(ReadOnlySpan<double> genes, Span<double> coordinates)
    {
        var keys = genes[..Genes.Length];
        var item = 0;
        for (; Vector.IsHardwareAccelerated && item <= keys.Length - Lanes.Count; item += Lanes.Count)
        {
            var areTaken = Vector.GreaterThanOrEqual(new Lanes(keys[item..]), new Lanes(RandomKeys.Resolution));
            Vector.ConditionalSelect(areTaken, Lanes.One, Lanes.Zero).CopyTo(coordinates[item..]);
        }

        for (; item < keys.Length; item++)
        {
            coordinates[item] = keys[item] >= RandomKeys.Resolution ? 1 : 0;
        }

        if (LimitsSize && CountTaken(coordinates[..keys.Length]) is var size && (size < Least || size > Most))
        {
            TakeHighest(keys, Math.Clamp(size, Least, Most), coordinates);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Encode(ReadOnlySpan<double> coordinates, Span<double> genes)
    {
        var flags = coordinates[..Genes.Length];
        for (var item = 0; item < flags.Length; item++)
        {
            genes[item] = RandomKeys.Of(flags[item]);
        }
    }

    public override bool Allows(ReadOnlySpan<double> coordinates)
    {
        var size = CountTaken(coordinates);
        return size >= Least && size <= Most && size + coordinates.Count(0.0) == coordinates.Length;
    }

    public override string Caption(ReadOnlySpan<double> coordinates) =>
        Invariant.Text($"{CountTaken(coordinates):N0} of {Phrase.Count(Items.Count, "item")}");

    public override double[] Read(string name, object? value, IValueReader reader)
    {
        var flags = new double[Items.Count];
        Array.ForEach(Items.Read(name, value, reader, (Least, Most), mayRepeat: false), index => flags[(int)index] = 1);
        return flags;
    }

    protected override int[] ToIndexes(ReadOnlySpan<double> coordinates)
    {
        var indexes = new int[CountTaken(coordinates)];
        var place = 0;
        for (var item = 0; item < coordinates.Length; item++)
        {
            if (coordinates[item] == 1)
            {
                indexes[place++] = item;
            }
        }

        return indexes;
    }

    public override void Draw(RandomSource random, Span<double> genes)
    {
        var size = Least;
        for (var share = random.NextUniform(); size < Most && share >= _sizeShares[size - Least]; size++)
        {
            share -= _sizeShares[size - Least];
        }

        for (var item = 0; item < Items.Count; item++)
        {
            genes[item] = RandomKeys.Of(item < size ? 1 : 0);
            OrderMoves.Swap(genes, item, random.NextIndex(item + 1));
        }
    }

    /// <summary>Takes or drops one item, or exchanges one for another.</summary>
    public override void Move(RandomSource random, Span<double> genes)
    {
        var flags = CoordinatesOf(genes);
        var size = CountTaken(flags);
        var item = random.NextIndex(flags.Length);
        var state = flags[item];
        var mayFlip = state == 1 ? size > Least : size < Most;
        var others = Enumerable.Range(0, flags.Length).Where(other => flags[other] != state).ToArray();
        if (others.Length > 0 && (!mayFlip || random.NextIndex(2) == 0))
        {
            OrderMoves.Swap(flags, item, others[random.NextIndex(others.Length)]);
        }
        else if (mayFlip)
        {
            flags[item] = 1 - state;
        }

        Encode(flags, genes);
    }

    /// <summary>Uniform crossover. Where the size needs mending, only items on which the parents differ change.</summary>
    public override void Recombine(RandomSource random, ReadOnlySpan<double> first, ReadOnlySpan<double> second, Span<double> child)
    {
        var flags = CoordinatesOf(first);
        var otherFlags = CoordinatesOf(second);
        var highest = Genes[0].Upper;
        for (var item = 0; item < flags.Length; item++)
        {
            child[item] = flags[item] == otherFlags[item] ? flags[item] * highest : 1 + random.NextIndex((int)highest - 1);
        }

        Encode(CoordinatesOf(child), child);
    }

    public override void WriteFeatures(ReadOnlySpan<double> genes, Span<double> features) => Decode(genes, features);

    /// <summary>Counts the subsets by size, and those of one size in the combinatorial number system.</summary>
    public override void WriteValue(long number, Span<double> genes)
    {
        var size = Least;
        for (; number >= Binomial(Items.Count, size); size++)
        {
            number -= Binomial(Items.Count, size);
        }

        for (var item = Items.Count - 1; item >= 0; item--)
        {
            var without = Binomial(item, size);
            var isTaken = number >= without;
            genes[item] = RandomKeys.Of(isTaken ? 1 : 0);
            number -= isTaken ? without : 0;
            size -= isTaken ? 1 : 0;
        }

        static long Binomial(int count, int taken) => (long)SpecialFunctions.Binomial(count, taken);
    }

    /// <summary>.NET counts integers with vector instructions, but doubles one by one.</summary>
    private static int CountTaken(ReadOnlySpan<double> flags) =>
        MemoryMarshal.Cast<double, long>(flags).Count(BitConverter.DoubleToInt64Bits(1));

    private static void TakeHighest(ReadOnlySpan<double> keys, int size, Span<double> coordinates)
    {
        var order = new double[keys.Length];
        RandomKeys.Sort(keys, order);
        for (var place = 0; place < order.Length; place++)
        {
            coordinates[(int)order[place]] = place >= order.Length - size ? 1 : 0;
        }
    }
}
