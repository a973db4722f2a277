namespace TwinkleGa.Scripts.Compiler.Runtime;

/// <summary>
/// An int or a double, as $s is after `$s = 0; $s += $v`. A double holds every int, so the value needs no branch,
/// and the JIT drops the flag wherever nothing asks for it.
/// </summary>
[method: MethodImpl(Guard.Inline)]
internal readonly struct Mixed(double value, bool isInt)
{
    public readonly double Value = value;
    public readonly bool IsInt = isInt;

    [MethodImpl(Guard.Inline)]
    public static Mixed operator +(Mixed left, Mixed right) => Result(left.Value + right.Value, left.IsInt & right.IsInt);

    [MethodImpl(Guard.Inline)]
    public static Mixed operator -(Mixed left, Mixed right) => Result(left.Value - right.Value, left.IsInt & right.IsInt);

    [MethodImpl(Guard.Inline)]
    public static Mixed operator *(Mixed left, Mixed right) => Result(left.Value * right.Value, left.IsInt & right.IsInt);

    [MethodImpl(Guard.Inline)]
    public static Mixed operator /(Mixed left, Mixed right)
    {
        var quotient = left.Value / right.Value;
        var areInts = left.IsInt & right.IsInt;
        Guard.Require(!areInts || right.Value != 0);
        return Result(quotient, areInts && quotient == Math.Floor(quotient));
    }

    [MethodImpl(Guard.Inline)]
    public static Mixed operator %(Mixed left, Mixed right) =>
        left.IsInt & right.IsInt ? new((int)left.Value % (int)right.Value, true) : new(left.Value % right.Value, false);

    [MethodImpl(Guard.Inline)]
    public static int ToInt32(Mixed number) => number.IsInt ? (int)number.Value : Convert.ToInt32(number.Value);

    // Adding zero turns -0 into 0, the only zero that an int has. An int that overflows becomes a double.
    [MethodImpl(Guard.Inline)]
    private static Mixed Result(double value, bool isWhole) =>
        isWhole ? new(value + 0.0, value is >= int.MinValue and <= int.MaxValue) : new(value, false);
}
