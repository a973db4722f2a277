using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Archives;

/// <summary>The measurements of one point that succeeded. Wild ones are left out, as long as they are rare.</summary>
internal sealed class Replicates(Trial first, ProblemDefinition problem)
{
    /// <summary>So many first results are kept. They set the fences, and are judged again as each of them comes.</summary>
    private const int MostKept = 24;

    private readonly List<Result> _first = [first.ToResult()];
    private Fences[] _fences = [];
    private (double Least, double Most) _extremes = (first.Value, first.Value);
    private int _wild;

    /// <summary>Its source is that of the latest measurement.</summary>
    public Trial Mean { get; } = problem.Judge(first.ToScoredPoint());

    /// <summary>How many results the mean is made of.</summary>
    public int Count { get; private set; } = 1;

    /// <summary>For each goal, the sum of the squared distances of the values from their mean.</summary>
    public double[] Squares { get; } = new double[problem.Goals.Count];

    /// <summary>How far apart the first goal's values lie, the wild ones too.</summary>
    public double Range => _extremes.Most - _extremes.Least;

    public void Add(Trial trial)
    {
        var result = trial.ToResult();
        Mean.Source = trial.Source;
        _extremes = (Math.Min(_extremes.Least, trial.Value), Math.Max(_extremes.Most, trial.Value));
        if (_first.Count < MostKept)
        {
            _first.Add(result);
            _fences = [.. Squares.Select((_, goal) => Fences.Of([.. _first.Select(kept => kept.Values[goal])]))];
            if (_wild > 0 || _first.Exists(IsWild))
            {
                (Count, _wild) = (0, 0);
                Array.Clear(Squares);
                _first.ForEach(kept => Take(kept, _first.Count));
                return;
            }
        }

        Take(result, Count + _wild + 1);
    }

    private bool IsWild(Result result) => _fences.Zip(result.Values).Any(goal => goal.First.Excludes(goal.Second));

    private void Take(Result result, int total)
    {
        if (_wild + 1 <= Fences.MostWildShare * total && IsWild(result))
        {
            _wild++;
            return;
        }

        var before = ++Count == 1 ? result : Mean.ToResult();
        Mean.Complete(ResultMean.Update(before, result, Count), problem.ConstraintTolerance);
        for (var goal = 0; goal < Squares.Length; goal++)
        {
            Squares[goal] += (result.Values[goal] - before.Values[goal]) * (result.Values[goal] - Mean.Values[goal]);
        }
    }
}
