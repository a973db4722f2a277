using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Core;

namespace TwinkleGa.Benchmarks.Scoring;

/// <summary>One contender's runs on a set of problems.</summary>
internal sealed record Scorecard(IContender Contender, IReadOnlyList<Referee> Runs, int Budget, double CpuSeconds)
{
    public const int DefaultSeeds = 3;

    /// <summary>The mean share of the targets that were reached within the budget.</summary>
    public double Score => Runs.Average(run => run.Share(Budget));

    public static Scorecard OnFunctions(IContender contender, Options options) => Play(contender, options, seed => FunctionSet.All(options.Dimensions, seed));

    public static Scorecard OnDesigns(IContender contender, Options options) => Play(contender, options, _ => DesignSet.All);

    /// <summary>All evaluations over the solved runs; infinite when none was solved.</summary>
    public double EvaluationsPerSuccess() => (double)Runs.Sum(run => run.Evaluations) / Runs.Count(run => run.IsSolved);

    public Scorecard Where(Func<Challenge, bool> keep) => this with { Runs = [.. Runs.Where(run => keep(run.Challenge))] };

    public static Scorecard Play(IContender contender, Options options, Func<int, IEnumerable<Challenge>> challenges)
    {
        var (runs, started) = (new List<Referee>(), Environment.CpuUsage.TotalTime);
        foreach (var seed in options.Seeds(contender.DefaultSeeds))
        {
            foreach (var challenge in challenges(seed).Where(challenge => options.Includes(challenge.Name)))
            {
                runs.Add(new Referee(challenge, (long)options.Budget * challenge.Width));
                contender.Solve(runs[^1], seed);
                CheckOptimum(runs[^1]);
            }
        }

        return runs.Count > 0
            ? new(contender, runs, options.Budget, (Environment.CpuUsage.TotalTime - started).TotalSeconds)
            : throw Fault.Argument("NoProblem", $"No problem's name matches --filter {options.Filter}.");
    }

    private static void CheckOptimum(Referee run)
    {
        if (run.Challenge.IsUndercutBy(run.Best))
        {
            throw new InvalidOperationException($"{run.Challenge.Name} reached {run.Best}, below its stated optimum {run.Challenge.Optimum}.");
        }
    }
}
