using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Search;

/// <summary>
/// A search written as an iterator, which yields a batch of candidates and finds them scored when it resumes, so that it reads as
/// the plain loop that it is. This class turns those batches into asking and telling.
/// </summary>
internal abstract class IteratorSearch(SearchSetup setup) : ISearch
{
    protected const int MostOfHistory = 16;

    private readonly int _width = setup.Problem.Space.Width;
    private IEnumerator<Batch>? _batches;
    private double[] _genes = [];
    private int[] _rows = [];
    private double[]?[] _residuals = [];
    private int _toldInGeneration;

    /// <summary>The reported candidates, with the best point in place of the last if they lack it.</summary>
    public Population Population
    {
        get
        {
            List<Candidate> members = [.. Reported];
            if (!Setup.Problem.Noisy && members.Count > 0 && members.TrueForAll(member => IsPending(member) || Best.Beats(member)))
            {
                members[^1] = Best;
            }

            members.RemoveAll(IsPending);
            return Population.Of(Setup.Problem.Space, members, member => (GenesOf(member), member.Result.Value, member.Result.Feasible));

            static bool IsPending(Candidate member) => member.Result.State == TrialState.Pending;
        }
    }

    public abstract bool HasConverged { get; }

    /// <summary>The open batch, by its rows.</summary>
    public List<Candidate> Asked { get; } = [];

    protected SearchSetup Setup { get; } = setup;

    /// <summary>The first few results that came before the first batch. Enough of them serve as the first sample.</summary>
    protected List<Candidate> History { get; } = [];

    protected abstract Candidate Best { get; }

    /// <summary>A generation is only the stretch that one row describes, so its size is a matter of display.</summary>
    protected abstract int GenerationSize { get; }

    protected virtual IEnumerable<Candidate> Reported => Asked;

    [MethodImpl(Jit.Hot)]
    public Proposal Ask()
    {
        _batches ??= Search().GetEnumerator();
        _batches.MoveNext();
        Asked.Clear();
        Asked.AddRange(_batches.Current.AsSpan());
        Pad(Asked);
        if (_rows.Length < Asked.Count)
        {
            _rows = [.. Enumerable.Range(0, Asked.Count)];
            _genes = new double[Asked.Count * _width];
            _residuals = new double[]?[Asked.Count];
        }

        for (var row = 0; row < Asked.Count; row++)
        {
            GenesOf(Asked[row]).CopyTo(Row(row));
            Asked[row].Result.State = TrialState.Pending;
            _residuals[row] = Asked[row].Residuals;
        }

        return new Proposal(_genes, _rows.AsMemory(0, Asked.Count), _residuals[0] is null ? null : _residuals);
    }

    [MethodImpl(Jit.Hot)]
    public void Tell(int row, Trial trial)
    {
        _toldInGeneration++;
        Asked[row].Result.CopyResult(trial);
        Take(Asked[row], Row(row));
    }

    public virtual bool EndBatch()
    {
        var hasEnded = _toldInGeneration >= GenerationSize;
        _toldInGeneration = hasEnded ? 0 : _toldInGeneration;
        return hasEnded;
    }

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        // Without a model, its value would pass for that of the nearest allowed point, and could never be reached there.
        if (trial.State == TrialState.Disallowed)
        {
            return;
        }

        var candidate = new Candidate(_width);
        candidate.Result.CopyResult(trial);
        TakeObserved(candidate, genes, trial.Point);
        if (_batches is null && !trial.Failed && History.Count < MostOfHistory)
        {
            History.Add(candidate);
        }
    }

    public virtual IEnumerable<string> Warnings() => [];

    /// <summary>It never ends.</summary>
    protected abstract IEnumerable<Batch> Search();

    /// <summary>Called once the candidate holds its result.</summary>
    /// <param name="evaluated">Its genes, after any repair.</param>
    protected abstract void Take(Candidate candidate, ReadOnlySpan<double> evaluated);

    /// <summary>As <see cref="Take"/>, for a new candidate that the search did not ask for in a batch.</summary>
    protected abstract void TakeObserved(Candidate candidate, ReadOnlySpan<double> genes, ReadOnlySpan<double> point);

    /// <summary>The array lasts until the next call.</summary>
    protected virtual double[] GenesOf(Candidate candidate) => candidate.Genes;

    /// <summary>May add candidates that the iterator never sees.</summary>
    protected virtual void Pad(List<Candidate> batch)
    {
    }

    private Span<double> Row(int row) => _genes.AsSpan(row * _width, _width);
}
