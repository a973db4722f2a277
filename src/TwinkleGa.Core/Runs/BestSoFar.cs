using TwinkleGa.Core.Problems;

namespace TwinkleGa.Core.Runs;

/// <summary>The best feasible point seen, else the least violating. It lives outside the population, which can lose it.</summary>
internal sealed class BestSoFar(ProblemDefinition problem)
{
    private readonly double _sign = problem.Sign;
    private readonly double[] _point = new double[problem.Space.Width];

    /// <summary>Null until an evaluation succeeds.</summary>
    public Trial? Trial { get; private set; }

    /// <summary>Keeps the trial if it is better, and says whether it was.</summary>
    public bool Offer(Trial trial)
    {
        if (trial.Failed || (Trial is { } best && !Beats(trial, best)))
        {
            return false;
        }

        trial.Point.CopyTo(_point);
        Trial ??= new Trial(_point.Length);
        Trial.Reset(_point, 0);
        Trial.CopyResult(trial);
        return true;
    }

    public bool Meets(double target) => Trial is { Feasible: true } best && _sign * best.Value <= _sign * target;

    private bool Beats(Trial trial, Trial best)
    {
        if (trial.Feasible != best.Feasible)
        {
            return trial.Feasible;
        }

        return trial.Feasible || trial.Violation == best.Violation ? _sign * trial.Value < _sign * best.Value : trial.Violation < best.Violation;
    }
}
