using TwinkleGa.Benchmarks.Problems;

namespace TwinkleGa.Benchmarks.Scoring;

/// <summary>Sees every evaluation of one run, whoever asks for it, and notes when each target falls.</summary>
internal sealed class Referee(Challenge challenge, long budget)
{
    private readonly List<long> _hits = [];

    public Challenge Challenge => challenge;

    public long Budget => budget;

    public long Evaluations { get; private set; }

    /// <summary>The lowest feasible value.</summary>
    public double Best { get; private set; } = double.PositiveInfinity;

    public bool IsSolved => _hits.Count == challenge.Targets.Length;

    public bool IsOver => IsSolved || Evaluations >= budget;

    /// <summary>Has the contender spend the whole budget, and returns the lowest feasible value.</summary>
    public static double Exhaust(Challenge challenge, long budget, IContender contender, int seed)
    {
        var referee = new Referee(challenge with { Targets = [double.NegativeInfinity] }, budget);
        contender.Solve(referee, seed);
        return referee.Best;
    }

    /// <summary>The share of the targets that fell within so many evaluations for each variable.</summary>
    public double Share(long perVariable) => (double)_hits.Count(hit => hit <= perVariable * challenge.Width) / challenge.Targets.Length;

    /// <summary>Takes a completed trial. The rest of a batch after the run is over does not count.</summary>
    public void Record(Trial trial)
    {
        if (IsOver)
        {
            return;
        }

        Evaluations++;
        if (trial.Feasible && trial.Value < Best)
        {
            Best = trial.Value;
            while (!IsSolved && Best <= challenge.Targets[_hits.Count])
            {
                _hits.Add(Evaluations);
            }
        }
    }
}
