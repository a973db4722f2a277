using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Auto;

/// <summary>
/// The variant Auto. Its phases are iterators that yield a batch of candidates and find them scored when they
/// resume, so each reads as the plain loop that it is. This class turns those batches into asking and telling.
/// </summary>
internal sealed class AutoSearch : ISearch
{
    private readonly Arena _arena;
    private readonly Judge _judge;
    private readonly Referee? _referee;
    private readonly IEnumerator<Batch> _batches;
    private readonly Seats _seats;
    private readonly List<Candidate> _asked = [];
    private readonly int _generationSize;
    private double[] _genes = [];
    private int[] _rows = [];
    private long _generationStart;

    public AutoSearch(ProblemDefinition problem, AutoParts without, RandomSource random, IReadOnlyList<double[]> guesses)
    {
        SizeLimits.CheckPopulation(guesses.Count, problem.Space.Width);
        (_arena, _judge) = (new Arena(problem, random, without), new Judge(problem));
        _referee = problem.Noisy ? new Referee(_arena, _judge) : null;
        _seats = new Seats(_arena);
        _generationSize = Math.Clamp(4 * _arena.Free.Length, 8, 16);
        _batches = Search(guesses).GetEnumerator();
    }

    public Population Population
    {
        get
        {
            var members = _arena.Shown;
            var population = new Population(_arena.Problem.Space, members.Length);
            var replaced = members.Length == 0 || _arena.Best.Failed || !_arena.Best.Beats(Candidate.BestOf(members)) ? -1 : members.Length - 1;
            for (var row = 0; row < members.Length; row++)
            {
                var member = row == replaced && _referee is null ? _arena.Best : members[row];
                member.Genes.CopyTo(population.Row(row));
                if (member.Result.State != TrialState.Pending)
                {
                    population.Record(row, member.Result.Value, member.Feasible);
                }
            }

            return population;
        }
    }

    public bool HasConverged => !_arena.Best.Failed && _arena.Progress.HasDriedUp;

    public Trial? Estimate => _referee?.Estimate;

    public Proposal Ask()
    {
        _batches.MoveNext();
        _asked.Clear();
        _asked.AddRange(_batches.Current.AsSpan());
        _seats.Fill(_asked);

        var width = _arena.Axes.Length;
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
        _judge.Grade(candidate);
        _arena.Progress.Scored++;
        if (Estimate is null && candidate.Beats(_arena.Best))
        {
            _arena.Best.CopyFrom(candidate);
        }
    }

    public bool EndBatch()
    {
        var progress = _arena.Progress;
        if (_referee is null)
        {
            progress.Note(_arena.Best);
        }
        else
        {
            _referee.EndBatch();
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
            _arena.Shown = _arena.Scatter(_arena.FillLanes(Math.Max(_generationSize, guesses.Count)));
            for (var row = 0; row < guesses.Count && _arena.Progress.Scored == 0; row++)
            {
                guesses[row].CopyTo(_arena.Shown[row].Genes, 0);
            }

            given ??= _arena.Shown[..guesses.Count];
            yield return _arena.Shown;
        }
        while (_arena.Best.Failed || (_arena.Free.Length == 0 && _referee is null));

        _judge.Calibrate(_arena.Shown);
        _arena.Progress.Calibrate(_arena.Shown);
        _arena.Best.CopyFrom(Candidate.BestOf(_arena.Shown));
        foreach (var batch in _referee?.Run() ?? Schedule.Run(_arena, given))
        {
            yield return batch;
        }
    }
}
