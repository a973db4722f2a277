using MathNet.Numerics.Statistics;
using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Search.Bayesian;

namespace TwinkleGa.Core.Search.Combinatorial;

/// <summary>
/// The answer under noise. The point at which a cycle ends is compared with it by repeated measurements. The mean that wins is
/// biased by that selection, so the winner is measured afresh, and only that is reported.
/// </summary>
internal sealed class NoisyIncumbent(SearchSetup setup)
{
    // These come from no benchmark; the tests of noise check their joint effect.
    private const double ShareOfCycle = 0.1;
    private const int MostRounds = 64;
    private const double RepeatsPerRootOfSweeps = 0.25;
    private const double StandardErrorsOfAnImprovement = 3;

    private readonly ProblemDefinition _problem = setup.Problem;
    private readonly Probe[] _probes = [.. Enumerable.Range(0, Annealer.BatchSize).Select(_ => new Probe(setup.Problem.Space.Width))];
    private readonly Probe _challenger = new(setup.Problem.Space.Width);
    private readonly Probe _holder = new(setup.Problem.Space.Width);
    private (Probe Winner, List<Result> Results)? _measured;
    private Trial? _estimate;
    private double _standardError;

    /// <summary>The reported point with its mean. It has failed until a measurement succeeds.</summary>
    public Probe Mean { get; } = new(setup.Problem.Space.Width);

    /// <summary>A smaller fall in the mean may be chance.</summary>
    public double Margin => StandardErrorsOfAnImprovement * _standardError;

    /// <summary>What a cycle keeps for its challenge: at least three batches, since the walk may run one over.</summary>
    public static double EvaluationsFor(double cycle) =>
        Math.Clamp(ShareOfCycle * cycle, 3 * Annealer.BatchSize, 2 * MostRounds * Annealer.BatchSize);

    /// <summary>Noise acts like a temperature, so the walk cools by averaging more and more measurements.</summary>
    public static int RepeatsFor(double sweeps, double progress) => 1 + (int)(RepeatsPerRootOfSweeps * Math.Sqrt(sweeps) * progress);

    public void Recommend()
    {
        if (_estimate is not null)
        {
            setup.Archive.Recommend(_estimate);
            setup.Archive.StandardError = _standardError;
        }
    }

    /// <summary>Has a batch scored several times, and leaves each probe with its mean.</summary>
    public IEnumerable<ArraySegment<Probe>> Average(ArraySegment<Probe> batch, int repeats)
    {
        List<Result>[] results = [.. batch.Select(_ => new List<Result>())];
        for (var repeat = 0; repeat < repeats; repeat++)
        {
            yield return batch;

            for (var row = 0; row < batch.Count; row++)
            {
                Collect(batch[row], results[row]);
            }
        }

        for (var row = 0; row < batch.Count; row++)
        {
            SetMean(batch[row], results[row]);
        }
    }

    public IEnumerable<ArraySegment<Probe>> Challenge(double[] state, double evaluations)
    {
        state.CopyTo(_challenger.State, 0);
        _holder.CopyFrom(Mean);
        var isContested = _estimate is not null && !state.AsSpan().SequenceEqual(Mean.State);
        var rounds = Math.Max(1, (int)Math.Ceiling(evaluations / Annealer.BatchSize));
        var contestRounds = isContested ? Math.Max(1, rounds / 2) : 0;
        List<Result> challenges = [];
        List<Result> defences = [];
        for (var round = 0; round < contestRounds; round++)
        {
            for (var row = 0; row < _probes.Length; row++)
            {
                _probes[row].CopyFrom(row % 2 == 0 ? _challenger : _holder);
            }

            yield return _probes;

            for (var row = 0; row < _probes.Length; row++)
            {
                Collect(_probes[row], row % 2 == 0 ? challenges : defences);
            }
        }

        SetMean(_challenger, challenges);
        SetMean(_holder, defences);
        var winner = !isContested || _challenger.Beats(_holder, _problem.Sign) ? _challenger : _holder;
        List<Result> fresh = [];
        Array.ForEach(_probes, probe => probe.CopyFrom(winner));
        for (var round = 0; round < Math.Max(1, rounds - contestRounds); round++)
        {
            // A budget may end with any batch, and then this is not resumed.
            _measured = (winner, fresh);
            yield return _probes;
        }
    }

    /// <summary>Takes in the winner's fresh measurements as soon as they are there.</summary>
    public void EndBatch()
    {
        if (_measured is not var (winner, results))
        {
            return;
        }

        _measured = null;
        Array.ForEach(_probes, probe => Collect(probe, results));
        SetMean(winner, results);
        if (!winner.Result.Failed && (winner.Result.Feasible || !Mean.Result.Feasible || winner == _holder))
        {
            Mean.CopyFrom(winner);
            _standardError = results.Count < 2 ? 0 : results.Select(result => result.Value).StandardDeviation() / Math.Sqrt(results.Count);
            _estimate = Trial.At(new StateCodec(_problem.Space).ToPoint(Mean.State).ToArray());
            _estimate.CopyResult(Mean.Result);
            Recommend();
        }
    }

    private static void Collect(Probe probe, List<Result> results)
    {
        if (!probe.Result.Failed)
        {
            results.Add(probe.Result.ToResult());
        }
    }

    private void SetMean(Probe probe, List<Result> results) =>
        probe.Result.Complete(results.Count == 0 ? new Result([double.NaN]) : ResultMean.Of(results), _problem.ConstraintTolerance);
}
