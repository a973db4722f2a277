using TwinkleGa.Core.Problems.Domains;
using static TwinkleGa.Benchmarks.Combinatorial.AnnealerMoves;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>Tunes an annealer for each family and budget, one setting at a time, and stores it in reference.json.</summary>
internal sealed class TuneAnnealersCommand : ICommand
{
    // The seeds differ from those of the comparison.
    private const int FirstSeed = 1_000_000;
    private const int SeedsAtTheSmallBudget = 3;

    public string Name => "tune-annealers";

    public void Run(Options options)
    {
        var reference = Reference.Load();
        foreach (var family in Family.All.Where(family => options.Includes(family.Name)))
        {
            var instances = family.Instances.ToArray();
            var moves = MovesFor(instances[0].Space.Variables[0].Domain);
            double[] penalties = instances[0].Objective.Constraints.Count > 0 ? [0.3, 0.6, 1, 2, 4, 10] : [2];

            var small = new Tuning(reference, instances, Reference.Budgets[0], SeedsAtTheSmallBudget, new(moves[^1], 0.1, 10, 2));
            for (var pass = 0; pass < 2; pass++)
            {
                small.Try(penalties, (settings, penalty) => settings with { Penalty = penalty });
                small.Try([0.01, 0.03, 0.1, 0.2, 0.4, 0.8], (settings, start) => settings with { Start = start });
                small.Try(moves, (settings, kinds) => settings with { Moves = kinds });
                small.Try([3.0, 10, 50], (settings, cooling) => settings with { Cooling = cooling });
            }

            var large = new Tuning(reference, instances, Reference.Budgets[1], 1, small.Best);
            large.Try([0.5, 1, 2], (settings, factor) => settings with { Start = factor * small.Best.Start });
            large.Try([3.0, 10], (settings, cooling) => settings with { Cooling = cooling });

            reference.Annealers[Reference.Key(family, Reference.Budgets[0])] = small.Best;
            reference.Annealers[Reference.Key(family, Reference.Budgets[1])] = large.Best;
            Console.WriteLine($"{family.Name} is tuned.");
            reference.Save();
        }
    }

    private static AnnealerMoves[] MovesFor(Domain domain) => domain switch
    {
        PermutationDomain => [Swap, Reverse, Insert, Swap | Insert, Reverse | Insert, Swap | Reverse | Insert],
        SubsetDomain { LimitsSize: true } => [Swap],
        _ => [Change, Change | Swap],
    };

    private sealed class Tuning(Reference reference, ProblemDefinition[] instances, int budget, int seeds, AnnealerSettings start)
    {
        // A gap counts by its logarithm, as in the targets, down to this one.
        private const double SmallestGap = 0.001;

        private readonly Dictionary<AnnealerSettings, (ProblemDefinition Instance, double Cost)[]> _runs = [];

        public AnnealerSettings Best { get; private set; } = start;

        public void Try<T>(T[] values, Func<AnnealerSettings, T, AnnealerSettings> apply)
        {
            foreach (var settings in values.Select(value => apply(Best, value)).Where(settings => !_runs.ContainsKey(settings)))
            {
                _runs[settings] = [.. instances.SelectMany(instance => Enumerable.Range(FirstSeed, seeds).Select(seed =>
                    (instance, reference.Offer(instance, new TextbookAnnealer(instance, settings, seed).Run(budget)))))];
            }

            Best = _runs.MinBy(tried => tried.Value.Sum(run =>
                double.IsFinite(run.Cost) ? Math.Log(SmallestGap + reference.Gap(run.Instance, run.Cost)) : 0)).Key;
        }
    }
}
