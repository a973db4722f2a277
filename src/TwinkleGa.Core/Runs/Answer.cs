using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Runs;

/// <summary>The one way from a problem and its results to the answer, for a run, a journal and a report alike.</summary>
/// <param name="asPublished">For the paper's variants, which take a single result at its word and a violation in its own unit.</param>
internal sealed class Answer(ProblemDefinition problem, bool asPublished = false)
{
    private readonly Archive _archive = CreateArchive(problem, asPublished);
    private readonly PriorityQueue<ScoredPoint, long> _waiting = new();
    private readonly BaselineMean _baseline = new(problem);

    /// <summary>It is whole once the answer has been read.</summary>
    public double? BaselineValue => _baseline.Value;

    /// <summary>For results that come in the order of their numbers, as a run's own do.</summary>
    public static Archive CreateArchive(ProblemDefinition problem, bool asPublished = false) => problem switch
    {
        { HasSeveralGoals: true, Noisy: true } => new NoisyFrontArchive(problem, asPublished),
        { HasSeveralGoals: true } => new FrontArchive(problem, asPublished),
        { Noisy: true } when !asPublished => new NoisyArchive(problem, ModelEstimate.For(problem)),
        _ => new BestPointArchive(problem, asPublished),
    };

    public static Archive Of(ProblemDefinition problem, IEnumerable<(long Number, ScoredPoint Result)> history, bool asPublished = false)
    {
        var answer = new Answer(problem, asPublished);
        foreach (var (number, result) in history)
        {
            answer.Add(number, result);
        }

        return answer.Read();
    }

    /// <summary>Takes a stored result at an allowed point. Workers store a window's results as they end, so these are sorted.</summary>
    public void Add(long number, ScoredPoint result)
    {
        _waiting.Enqueue(result, number);
        OfferAllBut(TrialWindow.Capacity);
    }

    public Archive Read()
    {
        OfferAllBut(0);
        return _archive;
    }

    private void OfferAllBut(int kept)
    {
        while (_waiting.Count > kept)
        {
            if (problem.Judge(_waiting.Dequeue()) is { Failed: false } trial)
            {
                _archive.Offer(trial);
                _baseline.Offer(trial.Point, trial.Value);
            }
        }
    }
}
