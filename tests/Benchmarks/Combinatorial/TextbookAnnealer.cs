using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Benchmarks.Combinatorial;

[Flags]
internal enum AnnealerMoves
{
    Change = 1,
    Swap = 2,
    Reverse = 4,
    Insert = 8,
}

/// <param name="Start">The first temperature, as a share of the mean change in cost that a move makes at a random point.</param>
/// <param name="Cooling">The first temperature over the last.</param>
/// <param name="Penalty">The cost of a typical move's change in violation, in such mean changes.</param>
internal sealed record AnnealerSettings(AnnealerMoves Moves, double Start, double Cooling, double Penalty);

/// <summary>The peer: one run of simulated annealing with geometric cooling over the whole budget, and a fixed penalty.</summary>
internal sealed class TextbookAnnealer(ProblemDefinition problem, AnnealerSettings settings, long seed)
{
    private const int CalibrationMoves = 100;

    private readonly RandomSource _random = new(seed);
    private readonly AnnealerMoves[] _moves = [.. Enum.GetValues<AnnealerMoves>().Where(move => settings.Moves.HasFlag(move))];
    private readonly int _levels = problem.Space.Variables[0].Domain is SubsetDomain ? 2 : (int)problem.Space.Genes[0].Levels;

    /// <summary>The least cost of a feasible point.</summary>
    public double Run(int budget)
    {
        using var meter = new CostMeter(problem);
        var next = new double[problem.Space.Width];
        var point = new double[next.Length];
        problem.Space.Draw(_random, next);
        problem.Space.Decode(next, point);

        var current = meter.Measure(point);
        var costChange = 0.0;
        var violationChange = 0.0;
        for (var step = 0; step < CalibrationMoves; step++)
        {
            Move(point);
            var moved = meter.Measure(point);
            costChange += Math.Abs(moved.Cost - current.Cost) / CalibrationMoves;
            violationChange += Math.Abs(moved.Violation - current.Violation) / CalibrationMoves;
            current = moved;
        }

        var penalty = settings.Penalty * costChange / Math.Max(violationChange, 1.0 / CalibrationMoves);
        var temperature = settings.Start * costChange;
        var cooling = Math.Pow(settings.Cooling, -1.0 / budget);
        for (var step = CalibrationMoves + 1; step < budget; step++)
        {
            point.CopyTo(next, 0);
            Move(next);
            var moved = meter.Measure(next);
            var rise = moved.Cost - current.Cost + penalty * (moved.Violation - current.Violation);
            if (rise <= 0 || _random.NextUniform() < Math.Exp(-rise / temperature))
            {
                (point, next) = (next, point);
                current = moved;
            }

            temperature *= cooling;
        }

        return meter.BestCost;
    }

    private void Move(double[] point)
    {
        var move = _moves[_random.NextIndex(_moves.Length)];
        int first, second;
        var attempts = 0;
        do
        {
            first = _random.NextIndex(point.Length);
            second = _random.NextOtherIndex(point.Length, first);
            attempts++;
        }
        while (move == AnnealerMoves.Swap && point[first] == point[second] && attempts < point.Length);

        switch (move)
        {
            case AnnealerMoves.Change:
                point[first] = _random.NextOtherIndex(_levels, (int)point[first]);
                break;
            case AnnealerMoves.Swap:
                OrderMoves.Swap(point, first, second);
                break;
            case AnnealerMoves.Reverse:
                OrderMoves.Reverse(point, first, second);
                break;
            default:
                OrderMoves.Insert(point, first, second);
                break;
        }
    }
}
