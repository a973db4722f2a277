using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>Something that a case may have. A new feature joins the contract test by an entry in one of the lists below.</summary>
/// <param name="Weight">Among alternatives, how often it is taken; alone, its chance.</param>
internal sealed record Feature(string Name, double Weight, Action<Case, Random> Apply)
{
    /// <summary>Each case has any number of these, applied in this order.</summary>
    public static IReadOnlyList<Feature> OfProblems { get; } =
    [
        new("a condition", 0.35, (it, random) => it.AddCondition(random)),
        new("several goals", 0.2, (it, random) => it.Optima.AddRange(Enumerable.Range(0, random.Next(1, 3)).Select(_ => it.Draw(random)))),
        new("maximize", 0.3, (it, _) => it.Maximize = true),
        new("constraint", 0.35, (it, random) => it.Constraints.Add(it.Limit(random, shareAllowed: 0.3))),
        new("constraint in large units", 0.15, (it, random) => it.Constraints.Add(it.Limit(random, shareAllowed: 0.5, unit: 1e6))),
        new("unsatisfiable constraint", 0.18, (it, random) => it.Constraints.Add(it.Limit(random, 0) with { Right = _ => -1 })),
        new("equality", 0.12, (it, random) => it.Constraints.Add(it.Equality(random))),
        new("precondition", 0.35, (it, random) => it.Preconditions.Add(it.Limit(random, shareAllowed: 0.4))),
        new("noise", 0.3, (it, _) => it.Noise = 0.02),
        new("failures", 0.25, (it, _) => it.FailureRate = 0.15),
        new("early stopping", 0.25, (it, _) => it.HasSteps = it.Optima.Count == 1),
        new("a fit", 0.2, (it, _) => it.IsFit = it is { Optima.Count: 1, Maximize: false, HasSteps: false }),
        new("defaults", 0.3, (it, _) => it.AddDefaults()),
        new("guesses", 0.25, (it, random) => it.Guesses.AddRange([it.DrawAllowed(random), it.Witness])),
    ];

    /// <summary>Each case has one of each list.</summary>
    public static IReadOnlyList<Feature> Variants { get; } =
    [
        new("Auto", 6, (it, _) => it.Variant = Variant.Auto),
        new("a variant of the paper", 1, (it, random) => it.Variant = PaperVariant(random)),
    ];

    public static IReadOnlyList<Feature> Budgets { get; } =
    [
        new("few evaluations", 3, (it, random) => it.Rules = new StopRules { MaxEvaluations = random.Next(8, 26) }),
        new("many evaluations", 4, (it, random) => it.Rules = new StopRules
        {
            // With several goals a middling budget opens with the models, which take a second.
            MaxEvaluations = random.Next(310, 600) + (it.Optima.Count > 1 && random.Next(10) > 0 ? 1700 : 0),
        }),
        new("generations", 2, (it, random) => it.Rules = new StopRules { MaxGenerations = random.Next(2, 20) }),
        new("seconds", 1, (it, _) => (it.Rules, it.MostCalls) = (new StopRules { MaxSeconds = 1.2 }, 120)),
        new("until converged", 1, (it, _) => it.Rules = new StopRules { MaxEvaluations = 3000, UntilConverged = it.IsAuto }),
        new("until a stall", 1, (it, _) => it.Rules = new StopRules { MaxEvaluations = 3000, StallGenerations = 4 }),
        new("until a target", 1, (it, _) => it.Rules = new StopRules
        {
            MaxEvaluations = 400,
            Target = it.Optima.Count == 1 ? it.Signed([1.05])[0] : null,
        }),
        new("no budget", 2, (it, _) => it.MostCalls = 3000),
    ];

    public static IReadOnlyList<Feature> Histories { get; } =
    [
        new("no history", 4, (_, _) => { }),
        new("another seed's journal", 1, (it, _) => it.WriteHistory = journal => RunEarlier(it, journal, it.Variant)),
        new("another variant's journal", 1, (it, random) =>
        {
            var variant = it.IsAuto ? PaperVariant(random) : Variant.Auto;
            it.WriteHistory = journal => RunEarlier(it, journal, variant);
        }),
        new("a user's own points", 1, (it, random) =>
        {
            // The optimum is among them, also where a precondition forbids it.
            double[][] points = [.. Enumerable.Range(0, 8).Select(_ => it.Draw(random)), it.Optima[0]];
            it.WriteHistory = journal => journal.Submit(points);
        }),
    ];

    public static IReadOnlyList<Feature> Drivers { get; } =
    [
        new("serial", 2, (it, _) => it.Drive = run => run.InBatches()),
        new("shuffled", 2, (it, _) => it.Drive = run => run.InShuffledBatches()),
        new("threads", 1, (it, _) => it.Drive = run => run.OnThreads()),
        new("asynchronous", 3, (it, random) =>
        {
            var workers = random.GetItems([2, 5, 16], 1)[0];
            (it.Drive, it.IsRepeatable) = (run => run.Asynchronously(workers), false);
        }),
        new("by hand", 2, (it, _) => ByHand(it, point => point)),
        new("by hand at rounded settings", 1, (it, _) => ByHand(it, point =>
        {
            var rounded = Array.ConvertAll(point, value => Math.Round(value, 2));
            return it.Allows(rounded) ? rounded : point;
        })),
    ];

    /// <summary>A sheet has no variant and no guesses, and its only budget is a planned total.</summary>
    private static void ByHand(Case it, Func<double[], double[]> asRun)
    {
        (it.Drive, it.IsRepeatable, it.Variant) = (run => run.ByHand(asRun), false, Variant.Auto);
        (it.Rules, it.MostCalls) = (new StopRules { MaxEvaluations = it.Rules.MaxEvaluations }, 24);
        it.Guesses.Clear();
    }

    private static Variant PaperVariant(Random random) => Variant.Paper[random.Next(Variant.Paper.Count)] with { PopulationSize = 12 };

    private static void RunEarlier(Case it, MemoryJournal journal, Variant variant)
    {
        // Its budget is large, so that Auto does not spend time on models.
        var request = new RunRequest(it.Problem, variant, it.Seed + 1, new StopRules { MaxEvaluations = 5000 });
        new CaseRun(it, journal, request, mostCalls: 40).InBatches();
    }
}
