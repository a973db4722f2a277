namespace TwinkleGa.Core;

internal static class Jit
{
    /// <summary>
    /// For the loops that every evaluation passes through. A shell keeps the JIT so busy that they would
    /// stay unoptimized for a second or more, which is longer than most runs last.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>For what those loops call: either way it never runs unoptimized.</summary>
    public const MethodImplOptions Inlined = MethodImplOptions.AggressiveInlining | Hot;
}
