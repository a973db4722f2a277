using System.Globalization;
using TwinkleGa.Core.Problems.BuiltIn;
using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Benchmarks.Commands;

/// <summary>Runs variants on the paper's five problems within the paper's budgets, beside the recorded figures of pagmo.</summary>
internal sealed class PaperCommand : ICommand
{
    public string Name => "paper";

    public void Run(Options options)
    {
        var path = Path.Combine(options.DataFolder, "peer-results.csv");
        if (!File.Exists(path))
        {
            Console.WriteLine($"Skipped: the budgets and the peers' figures are read from {path}, which is absent.");
            return;
        }

        var records = File.ReadLines(path).Skip(1).Select(PeerRecord.Parse).Where(peer => options.Includes(peer.Problem)).ToList();
        foreach (var variant in options.Solvers.Select(Variant.Named))
        {
            Report(variant, [.. records.Select(peer => Measure(variant, peer, options))]);
        }
    }

    private static Result Measure(Variant variant, PeerRecord peer, Options options)
    {
        var rules = new StopRules { MaxEvaluations = peer.Budget };
        var study = new Study([variant], options.SeedCount ?? 100, options.FirstSeed, rules, Tolerance: null);
        var runs = new SerialStudyRunner().RunAll(study.Plan(BuiltInProblems.Get(peer.Problem)), _ => { }, CancellationToken.None)
            .Select(RunOutcome.From).ToList();
        var successes = runs.Count(run => run.Succeeded);
        return new(peer, runs.Count, successes, (double)runs.Sum(run => run.Evaluations) / successes);
    }

    private static void Report(Variant variant, List<Result> results)
    {
        Markdown.Table($"{variant} on the paper's problems",
            ["Problem", "Budget", "Successes", "Evaluations per success", "Best peer", "Its evaluations per success", "Times fewer"],
            results.Select(result => new[]
            {
                result.Peer.Problem, $"{result.Peer.Budget:N0}", $"{result.Successes} of {result.Runs}",
                $"{result.EvaluationsPerSuccess:N0}",
                result.Peer.Name, $"{result.Peer.EvaluationsPerSuccess:N0}", $"{result.Gain:F2}",
            }));
        var (share, least) = (results.Min(result => 100.0 * result.Successes / result.Runs), results.Min(result => result.Gain));
        var mean = Math.Exp(results.Average(result => Math.Log(result.Gain)));
        Markdown.Target("at least 99 % of the runs succeed on each problem", $"the lowest share is {share:F0} %", share >= 99);
        Markdown.Target("no more evaluations than the best peer on any problem", $"the lowest ratio is {least:F2}", least >= 1);
        Markdown.Target("at least 8 times fewer in geometric mean, aiming for 15", $"{mean:F1}", mean >= 8);
    }

    private sealed record PeerRecord(string Problem, long Budget, string Name, double EvaluationsPerSuccess)
    {
        public static PeerRecord Parse(string line)
        {
            var cells = line.Split(',');
            var culture = CultureInfo.InvariantCulture;
            return new(cells[0], long.Parse(cells[1], culture), cells[2], double.Parse(cells[5], culture));
        }
    }

    private sealed record Result(PeerRecord Peer, int Runs, int Successes, double EvaluationsPerSuccess)
    {
        public double Gain => Peer.EvaluationsPerSuccess / EvaluationsPerSuccess;
    }
}
