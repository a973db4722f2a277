namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>The best of a few mutants of the parent.</summary>
internal sealed class TwinklingStarts(SearchContext context) : IStarts
{
    /// <summary>Tuned on the Functions, Designs, Paper and NIST suites.</summary>
    private const int MutantsPerHop = 6;

    private readonly Candidate[] _mutants = context.NewCandidates(context.RoundUpToBatch(MutantsPerHop));

    public IEnumerable<Batch> Improve(Candidate point) => [];

    public IEnumerable<Batch> Hop(Candidate parent, bool isRestart, Candidate start)
    {
        var dimension = isRestart ? context.Free.Length : context.DrawDimension();
        foreach (var mutant in _mutants)
        {
            context.Mutate(parent, mutant, dimension);
        }

        yield return _mutants;

        start.CopyFrom(Candidate.BestOf(_mutants));
    }
}
