namespace TwinkleGa.Core.Search.Continuous;

/// <summary>A search that takes turns with others in a portfolio, and never ends.</summary>
/// <param name="Weight">Its share of the evaluations, beside the weights of the others.</param>
/// <param name="DelayPerVariable">The virtual time at which it joins.</param>
internal sealed record Phase(IEnumerable<Batch> Batches, Func<double> Weight, int DelayPerVariable);

/// <summary>A portfolio is given its phases unstarted, since a narrowed search starts them again in its own box.</summary>
internal delegate Phase PhaseFactory(SearchContext context);
