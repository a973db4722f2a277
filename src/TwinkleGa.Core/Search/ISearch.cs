using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Search;

/// <summary>The rows of a flat buffer of genes that a search wants scored. Every gene must be an allowed one.</summary>
/// <param name="Residuals">For a fit: a buffer for each proposed row, in order, or null where the row needs no residuals.</param>
internal readonly record struct Proposal(double[] Genes, ReadOnlyMemory<int> Rows, double[]?[]? Residuals = null)
{
    public static Proposal Of(IReadOnlyList<double[]> points) =>
        new([.. points.SelectMany(genes => genes)], Enumerable.Range(0, points.Count).ToArray());
}

/// <summary>A search proposes batches and learns from results. It never calls the objective, reads a clock or touches a file.</summary>
internal interface ISearch
{
    /// <summary>The individuals that a generation's row describes.</summary>
    Population Population { get; }

    /// <summary>True once the search sees no point in going on. It must still answer <see cref="Ask"/>.</summary>
    bool HasConverged { get; }

    /// <summary>The next batch. The one before it has ended.</summary>
    Proposal Ask();

    /// <summary>
    /// Called for each proposed row in order. The row's genes are by then those that were really evaluated, which a repair may
    /// have moved. A run that stops inside a batch leaves the rest untold.
    /// </summary>
    void Tell(int row, Trial trial);

    /// <summary>Called once the whole batch is told. Returns whether that ends a generation.</summary>
    bool EndBatch();

    /// <summary>
    /// A result that the search did not ask for: a user's, another run's or another search's. It may come at any time, also
    /// while a batch is open. Only one whose state is <see cref="TrialState.Evaluated"/> counts against this run's budget.
    /// For one that is <see cref="TrialState.Disallowed"/>, the genes are only the nearest within the ranges and steps.
    /// </summary>
    void Observe(ReadOnlySpan<double> genes, Trial trial);

    /// <summary>Once the run has ended: why the search cannot vouch for its answer, and what the user can do.</summary>
    IEnumerable<string> Warnings() => [];
}
