using TwinkleGa.Core.Populations;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// The variant Auto. Its phases are iterators that yield a batch of candidates and find them scored when they
/// resume, so each reads as the plain loop that it is. This class turns those batches into asking and telling.
/// </summary>
internal sealed class AutoSearch : ISearch
{
    private readonly SearchContext _context;
    private readonly ConstraintScaling _scaling;
    private readonly NoisySearch? _noisySearch;
    private readonly IEnumerator<Batch> _batches;
    private readonly BatchPadding _padding;
    private readonly List<Candidate> _asked = [];
    private readonly int _generationSize;
    private double[] _genes = [];
    private int[] _rows = [];
    private long _generationStart;

    public AutoSearch(ProblemDefinition problem, AutoParts without, RandomSource random, IReadOnlyList<double[]> guesses)
    {
        SizeLimits.CheckPopulation(guesses.Count, problem.Space.Width);
        (_context, _scaling) = (new SearchContext(problem, random, without), new ConstraintScaling(problem));
        _noisySearch = problem.Noisy ? new NoisySearch(_context, _scaling) : null;
        _padding = new BatchPadding(_context);
        _generationSize = Math.Clamp(4 * _context.Free.Length, 8, 16);
        _batches = Search(guesses).GetEnumerator();
    }

    public Population Population
    {
        get
        {
            var members = _context.Shown;
            var population = new Population(_context.Problem.Space, members.Length);
            var replaced = members.Length == 0 || _context.Best.Failed || !_context.Best.Beats(Candidate.BestOf(members)) ? -1 : members.Length - 1;
            for (var row = 0; row < members.Length; row++)
            {
                var member = row == replaced && _noisySearch is null ? _context.Best : members[row];
                member.Genes.CopyTo(population.Row(row));
                if (member.Result.State != TrialState.Pending)
                {
                    population.Record(row, member.Result.Value, member.Feasible);
                }
            }

            return population;
        }
    }

    public bool HasConverged => !_context.Best.Failed && _context.Progress.HasDriedUp;

    public Trial? Estimate => _noisySearch?.Estimate;

    public Proposal Ask()
    {
        _batches.MoveNext();
        _asked.Clear();
        _asked.AddRange(_batches.Current.AsSpan());
        _padding.Fill(_asked);

        var width = _context.Axes.Length;
        if (_rows.Length < _asked.Count)
        {
            (_rows, _genes) = ([.. Enumerable.Range(0, _asked.Count)], new double[_asked.Count * width]);
        }

        for (var row = 0; row < _asked.Count; row++)
        {
            _asked[row].Genes.CopyTo(_genes, row * width);
            _asked[row].Result.State = TrialState.Pending;
        }

        var residuals = _asked[0].Residuals is null ? null : _asked.Select(candidate => candidate.Residuals).ToArray();
        return new Proposal(_genes, _rows.AsMemory(0, _asked.Count), residuals);
    }

    public void Tell(int row, Trial trial)
    {
        var candidate = _asked[row];
        candidate.Result.CopyResult(trial);
        _scaling.Grade(candidate);
        _context.Progress.Scored++;
        if (Estimate is null && candidate.Beats(_context.Best))
        {
            _context.Best.CopyFrom(candidate);
        }
    }

    public bool EndBatch()
    {
        var progress = _context.Progress;
        if (_noisySearch is null)
        {
            progress.Note(_context.Best);
        }
        else
        {
            _noisySearch.EndBatch();
        }

        var ended = progress.Scored - _generationStart >= _generationSize;
        _generationStart = ended ? progress.Scored : _generationStart;
        return ended;
    }

    private IEnumerable<Batch> Search(IReadOnlyList<double[]> guesses)
    {
        Candidate[]? given = null;
        do
        {
            _context.Shown = _context.Scatter(_context.FillLanes(Math.Max(_generationSize, guesses.Count)));
            for (var row = 0; row < guesses.Count && _context.Progress.Scored == 0; row++)
            {
                guesses[row].CopyTo(_context.Shown[row].Genes, 0);
            }

            given ??= _context.Shown[..guesses.Count];
            yield return _context.Shown;
        }
        while (_context.Best.Failed || (_context.Free.Length == 0 && _noisySearch is null));

        _scaling.Calibrate(_context.Shown);
        _context.Progress.Calibrate(_context.Shown);
        _context.Best.CopyFrom(Candidate.BestOf(_context.Shown));
        foreach (var batch in _noisySearch?.Run() ?? Portfolio.Run(_context, given))
        {
            yield return batch;
        }
    }
}
