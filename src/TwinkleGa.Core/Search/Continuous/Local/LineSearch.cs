using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>Finds a step length that lowers the merit function. It tries as many lengths at once as there are lanes.</summary>
internal sealed class LineSearch(SearchContext context, LocalFrame frame, Merit merit, int residualCount)
{
    // Tuned on the Functions, Designs, Paper and NIST suites.
    private const int SerialRounds = 6;
    private const int ParallelRounds = 3;
    private const double MinShareWithoutCorrection = 0.25;
    private const double MinBacktrack = 0.1;
    private const double MaxBacktrack = 0.5;
    private const double ParallelBacktrackDivisor = 2;
    private const double MaxExtrapolation = 4;
    private const double LengthTolerance = 0.3;
    private const double MeritRounding = 1e-12;

    /// <summary>Each lane's multiple of the trial length, tuned on the same suites.</summary>
    private static readonly double[] LaneFactors = [1, 0.5, 2, 0.7, 1.4, 0.25, 4, 0.08];

    private readonly Candidate[] _probes = context.NewCandidates(context.BatchMultiple);
    private readonly double[] _direction = new double[frame.Count];
    private readonly double[] _correction = new double[frame.Count];

    public Candidate End { get; } = context.NewCandidate();

    /// <summary>The share of the step that leads to <see cref="End"/>; 0 when nothing was better.</summary>
    public double StepLength { get; private set; }

    /// <summary>How much lower the merit is at <see cref="End"/>.</summary>
    public double Decrease { get; private set; }

    /// <param name="predictedChange">The change in merit that the linear model predicts for the full step.</param>
    public IEnumerable<Batch> Along(Candidate origin, FiniteDifferences derivatives, QuadraticProgram step, double predictedChange)
    {
        var startMerit = merit.Of(origin, origin);
        var trialLength = 1.0;
        var isCurved = residualCount > 0 || Array.Exists(step.Multipliers, multiplier => multiplier != 0);
        _probes[0].Residuals ??= residualCount > 0 ? new double[residualCount] : null;
        step.Direction.CopyTo(_direction, 0);
        Array.Clear(_correction);
        StepLength = 0;
        Decrease = 0;
        var rounds = context.BatchMultiple > 1 ? ParallelRounds : SerialRounds;
        for (var round = 0; round < rounds && TryPlaceProbes(origin, trialLength); round++)
        {
            yield return _probes;

            var before = Decrease;
            for (var lane = 0; lane < _probes.Length; lane++)
            {
                var decrease = DecreaseAt(_probes[lane], origin, startMerit);
                if (decrease > Decrease)
                {
                    StepLength = trialLength * LaneFactors[lane];
                    Decrease = decrease;
                    End.CopyFrom(_probes[lane]);
                }
            }

            var fellShort = Decrease < -MinShareWithoutCorrection * predictedChange;
            if (round == 0 && isCurved && fellShort && TryCorrect(origin, derivatives, step))
            {
                continue;
            }

            if (StepLength == 0)
            {
                var shortest = trialLength * LaneFactors[_probes.Length - 1];
                var interpolated = ParabolaMinimum(predictedChange, shortest, merit.Of(_probes[^1], origin) - startMerit);
                trialLength = Math.Clamp(interpolated, MinBacktrack * shortest, MaxBacktrack * shortest);
                trialLength /= context.BatchMultiple > 1 ? ParallelBacktrackDivisor : 1;
                continue;
            }

            trialLength = Math.Min(ParabolaMinimum(predictedChange, StepLength, -Decrease), MaxExtrapolation * StepLength);
            if (isCurved || Decrease == before || context.BatchMultiple > 1 || Math.Abs(trialLength / StepLength - 1) < LengthTolerance)
            {
                yield break;
            }
        }
    }

    /// <summary>Near a large limit, rounding in the cost can hide the last step to feasibility, so that step still counts.</summary>
    private double DecreaseAt(Candidate probe, Candidate origin, double startMerit)
    {
        var decrease = startMerit - merit.Of(probe, origin);
        var rounding = MeritRounding * Math.Abs(startMerit);
        return Math.Abs(decrease) < rounding && Merit.HalvesViolation(probe, origin.Violation) ? rounding : decrease;
    }

    /// <summary>The lowest point of the parabola that starts with this slope and has changed by so much at this length.</summary>
    private static double ParabolaMinimum(double slope, double stepLength, double change)
    {
        var quadraticTerm = change - slope * stepLength;
        return quadraticTerm > 0 ? -slope * stepLength * stepLength / (2 * quadraticTerm) : double.MaxValue;
    }

    /// <summary>
    /// The full step showed how the constraints and residuals curve. Solving again with that known bends the line into
    /// an arc that follows them: SQP's second-order correction, and in a fit the geodesic acceleration.
    /// </summary>
    private bool TryCorrect(Candidate origin, FiniteDifferences derivatives, QuadraticProgram step)
    {
        if (!double.IsFinite(merit.Of(_probes[0], origin)))
        {
            return false;
        }

        derivatives.CorrectToSecondOrder(origin, _probes[0], merit.Gaps);
        step.Solve(derivatives.At(origin), merit.Gaps);
        step.Direction.CopyTo(_correction, 0);
        Algebra.AddScaled(_correction, -1, _direction);
        var squaredNorm = Algebra.Dot(_correction, _correction);
        var isModest = squaredNorm > 0 && squaredNorm < Algebra.Dot(_direction, _direction);
        if (!isModest)
        {
            Array.Clear(_correction);
        }

        return isModest;
    }

    private bool TryPlaceProbes(Candidate origin, double trialLength)
    {
        for (var lane = 0; lane < _probes.Length; lane++)
        {
            var probe = _probes[lane].Genes;
            var stepLength = trialLength * LaneFactors[lane];
            origin.Genes.CopyTo(probe, 0);
            for (var index = 0; index < frame.Count; index++)
            {
                probe[frame.Genes[index]] = frame.Moved(origin, index, stepLength * (_direction[index] + stepLength * _correction[index]));
            }
        }

        return !_probes[0].Genes.AsSpan().SequenceEqual(origin.Genes);
    }
}
