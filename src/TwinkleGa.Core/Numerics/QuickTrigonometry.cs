using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace TwinkleGa.Core.Numerics;

/// <summary>
/// The very bits of Math.Sin and Math.Cos, in half the time. glibc's are within 0.55 of a unit in the last place, so where the
/// true value is within 0.43 of one double, that double is their answer. This finds the true value without a branch,
/// and asks Math in the other cases.
/// </summary>
internal static class QuickTrigonometry
{
    private const int Steps = 256;

    // A step, 2π/256, as the sum of two doubles.
    private const double Step = Math.PI / 128;
    private const double StepRest = 1.2246467991473532E-16 / 128;

    // Adding this rounds to a whole number, which then stands in the low bits.
    private const double Rounder = 3L << 51;

    private const double LargestAngle = 1e6;
    private const double SmallestResult = 1e-6;

    // 0.5 / 1.16 = 0.43.
    private const double Caution = 1.16;

    private static readonly Circle.Point[] Points = Circle.Divide(Steps, Step, StepRest);

    /// <summary>No other C library states so tight a bound, and a multiply-add in software would be too slow.</summary>
    public static bool IsExactHere { get; } = OperatingSystem.IsLinux() && (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "gnu_get_libc_version", out _);

    [MethodImpl(Jit.Hot)]
    public static double Sin(double angle) => TryCos(angle, -Steps / 4, out var result) ? result : Math.Sin(angle);

    [MethodImpl(Jit.Hot)]
    public static double Cos(double angle) => TryCos(angle, 0, out var result) ? result : Math.Cos(angle);

    /// <summary>cos(a + r) = cos a - r sin a + small terms, where a is the nearest step. Every rounding error that matters is kept.</summary>
    [MethodImpl(Jit.Inlined)]
    private static bool TryCos(double angle, int shift, out double result)
    {
        var rounded = Math.FusedMultiplyAdd(angle, 1 / Step, Rounder);
        ref readonly var near = ref Points[(BitConverter.DoubleToInt64Bits(rounded) + shift) & (Steps - 1)];
        var steps = Rounder - rounded;
        var (offset, offsetRest) = (Math.FusedMultiplyAdd(steps, Step, angle), steps * StepRest);

        var r = offset + offsetRest;
        var square = r * r;
        var cosineRest = square * Math.FusedMultiplyAdd(square, Math.FusedMultiplyAdd(square, -1.0 / 720, 1.0 / 24), -0.5);
        var sineRest = Math.FusedMultiplyAdd(r * square, Math.FusedMultiplyAdd(square, Math.FusedMultiplyAdd(square, -1.0 / 5040, 1.0 / 120), -1.0 / 6), offsetRest);

        var main = Math.FusedMultiplyAdd(-near.Sin, offset, near.Cos);
        var rest = Math.FusedMultiplyAdd(-near.Sin, offset, near.Cos - main) + Math.FusedMultiplyAdd(-near.SinRest, r, near.CosRest);
        rest += Math.FusedMultiplyAdd(near.Cos, cosineRest, -near.Sin * sineRest);

        result = main + rest;
        var error = main - result + rest;
        return Math.Abs(angle) < LargestAngle && Math.Abs(result) > SmallestResult && Math.FusedMultiplyAdd(error, Caution, result) == result;
    }
}
