using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Operators;

[Flags]
internal enum Children
{
    First = 1,
    Second = 2,
    Both = First | Second,
}

/// <summary>Equations 18 to 20: a pair of parents leaves its first child, its second, or both, with equal chance.</summary>
internal static class ChoiceOperator
{
    public static Children Choose(RandomSource random) => (Children)(1 + random.NextIndex(3));
}
