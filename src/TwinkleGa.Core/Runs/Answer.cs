using TwinkleGa.Core.Archives;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Runs;

/// <summary>The one way from a problem and its results to the answer, for a run, a journal and a report alike.</summary>
/// <param name="asPublished">For the paper's variants, which take a single result at its word and a violation in its own unit.</param>
internal sealed class Answer(ProblemDefinition problem, bool asPublished = false)
{
    private readonly PriorityQueue<ScoredPoint, long> _waiting = new();
    private readonly double[]? _baseline = problem.HasSeveralGoals ? null : problem.Space.Baseline?.Point;
    private long _baselineResults;

    public Archive Archive { get; } = problem switch
    {
        { HasSeveralGoals: true, Noisy: true } => new NoisyFrontArchive(problem, asPublished),
        { HasSeveralGoals: true } => new FrontArchive(problem, asPublished),
        { Noisy: true } when !asPublished => new NoisyArchive(problem, ModelEstimate.For(problem)),
        _ => new BestPointArchive(problem, asPublished),
    };

    /// <summary>The mean of the results at the baseline; null until it has been evaluated with success.</summary>
    public double? BaselineValue { get; private set; }

    /// <param name="history">Stored results at allowed points.</param>
    public static Answer Of(ProblemDefinition problem, IEnumerable<(long Number, ScoredPoint Result)> history, bool asPublished = false)
    {
        var answer = new Answer(problem, asPublished);
        foreach (var (number, result) in history)
        {
            answer.Add(number, result);
        }

        answer.Read();
        return answer;
    }

    /// <summary>Takes a trial that succeeded, in the order of the numbers, and says whether the answer got better.</summary>
    [MethodImpl(Jit.Inlined)]
    public bool Offer(Trial trial)
    {
        if (_baseline is not null && trial.Point.SequenceEqual(_baseline))
        {
            _baselineResults++;
            BaselineValue = BaselineValue + (trial.Value - BaselineValue) / _baselineResults ?? trial.Value;
        }

        return Archive.Offer(trial);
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
        return Archive;
    }

    private void OfferAllBut(int kept)
    {
        while (_waiting.Count > kept)
        {
            if (problem.Judge(_waiting.Dequeue()) is { Failed: false } trial)
            {
                Offer(trial);
            }
        }
    }
}
