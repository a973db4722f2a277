using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TwinkleGa.Core.Search.Bayesian.Solvers;

/// <summary>Sums in exactly four lanes. A processor with narrower vectors emulates them, so every processor gives the same bits.</summary>
internal static class FourLanes
{
    public const int Count = 4;

    /// <summary>How many blocks of four hold so many numbers.</summary>
    public static int Blocks(int length) => (length + Count - 1) / Count;

    [MethodImpl(Jit.Inlined)]
    public static Span<Vector256<double>> AsBlocks(double[] numbers) => MemoryMarshal.Cast<double, Vector256<double>>(numbers.AsSpan());

    [MethodImpl(Jit.Inlined)]
    public static double Sum(Vector256<double> lanes)
    {
        var pairs = lanes.GetLower() + lanes.GetUpper();
        return pairs.ToScalar() + pairs.GetElement(1);
    }

    /// <summary>The second span may be the longer one.</summary>
    [MethodImpl(Jit.Inlined)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ref var left = ref MemoryMarshal.GetReference(first);
        ref var right = ref MemoryMarshal.GetReference(second[..first.Length]);
        var lanes = Vector256<double>.Zero;
        var index = 0;
        for (; index <= first.Length - Count; index += Count)
        {
            lanes += Vector256.LoadUnsafe(ref left, (nuint)index) * Vector256.LoadUnsafe(ref right, (nuint)index);
        }

        var rest = 0.0;
        for (; index < first.Length; index++)
        {
            rest += first[index] * second[index];
        }

        return Sum(lanes) + rest;
    }
}
