using TwinkleGa.Core.Algorithms;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Benchmarks;

/// <summary>Auto with a search that the benchmark builds, such as one from a shorter list of parts.</summary>
internal sealed record GivenSearch(Func<SearchSetup, ISearch> Create) : Algorithm
{
    public override bool IsPublished => false;

    public static Variant AsAuto(Func<SearchSetup, ISearch> create) => Variant.Auto with { Algorithm = new GivenSearch(create) };

    public override long? DefaultGenerations(Variant variant, ProblemDefinition problem) => null;

    public override ISearch CreateSearch(Variant variant, SearchSetup setup) => Create(setup);
}
