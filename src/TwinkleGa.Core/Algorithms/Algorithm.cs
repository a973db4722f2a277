using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Algorithms;

/// <summary>A way to search. It says what it can do, and creates the search for one problem and budget.</summary>
internal abstract record Algorithm
{
    /// <summary>
    /// A published algorithm keeps its own rows: it pays again for a repeated real point, learns nothing from other runs, and
    /// answers with its best single result. It alone has settings, such as a population size.
    /// </summary>
    public abstract bool IsPublished { get; }

    /// <summary>Where a run without a budget ends; null for an algorithm that converges by itself. Refuses bad settings.</summary>
    public abstract long? DefaultGenerations(Variant variant, ProblemDefinition problem);

    public abstract ISearch CreateSearch(Variant variant, SearchSetup setup);
}
