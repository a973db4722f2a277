namespace TwinkleGa.Benchmarks.Scoring;

internal static class Contenders
{
    public static IEnumerable<IContender> Named(IEnumerable<string> names) => names.Select(name => new VariantContender(Variant.Named(name)));
}
