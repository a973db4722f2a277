namespace TwinkleGa.Benchmarks.Baselines;

/// <summary>Families of problems, of which each seed draws another. Those named "held" were not looked at while tuning.</summary>
internal static class BaselineProblems
{
    public static readonly (string Name, Func<BaselineProblem, BaselineProblem> Build)[] Sparse =
    [
        ("flags-100", problem => Flags(problem, 100, helping: 5, hurting: 10, pairs: 0)),
        ("flags-300-pairs", problem => Flags(problem, 300, helping: 6, hurting: 12, pairs: 2)),
        ("flags-100-dense", problem => Multiplied(Flags(problem, 100, helping: 15, hurting: 30, pairs: 1))),
        ("flags-100-tangled", problem => Tangled(problem, 100, mattering: 12, links: 12)),
        ("knobs-50", problem => Knobs(problem, 50, mattering: 6, coupled: 1)),
        ("knobs-30", problem => Knobs(problem, 30, mattering: 4, coupled: 1)),
        ("knobs-20-dense", problem => Knobs(problem, 20, mattering: 12, coupled: 4)),
        ("mixed-200", problem => Knobs(Flags(problem, 140, helping: 4, hurting: 8, pairs: 1), 60, mattering: 4, coupled: 0)),
        ("mixed-100-noisy", problem => Noisy(Knobs(Flags(problem, 80, helping: 5, hurting: 8, pairs: 1), 20, mattering: 2, coupled: 0))),
        ("mixed-80", problem => Multiplied(Knobs(Flags(problem, 50, helping: 5, hurting: 5, pairs: 1), 30, mattering: 4, coupled: 2))),
        ("held-mixed-60", problem => Multiplied(Knobs(Flags(problem, 40, helping: 3, hurting: 6, pairs: 1), 20, mattering: 3, coupled: 1))),
        ("held-flags-120", problem => Flags(problem, 120, helping: 8, hurting: 8, pairs: 3)),
        ("held-mixed-300", problem => Knobs(Flags(problem, 220, helping: 5, hurting: 15, pairs: 1), 80, mattering: 3, coupled: 1)),
    ];

    public static readonly (string Name, Func<BaselineProblem, BaselineProblem> Build)[] Conditional =
    [
        ("tree-4x3", problem => Tree(problem, branches: 4, numbers: 3, depth: 1)),
        ("tree-8x2", problem => Tree(problem, branches: 8, numbers: 2, depth: 1)),
        ("tree-3x1-nested", problem => Tree(problem, branches: 3, numbers: 1, depth: 2)),
        ("trees-3x2-twice", problem => Tree(Tree(problem, branches: 3, numbers: 2, depth: 1), branches: 3, numbers: 2, depth: 1)),
        ("tree-6x5", problem => Tree(problem, branches: 6, numbers: 5, depth: 1)),
        ("tree-4x3-flags", problem => Flags(Tree(problem, branches: 4, numbers: 3, depth: 1), 50, helping: 3, hurting: 6, pairs: 0)),
        ("tree-3x3-knobs", problem => Knobs(Tree(problem, branches: 3, numbers: 3, depth: 1), 5, mattering: 3, coupled: 1)),
        ("held-tree-5x4", problem => Multiplied(Tree(problem, branches: 5, numbers: 4, depth: 1))),
        ("held-tree-2x2-nested", problem => Knobs(Tree(problem, branches: 2, numbers: 2, depth: 2), 2, mattering: 2, coupled: 0)),
    ];

    /// <summary>From 0.03 to 1, each factor as likely as another.</summary>
    private static double Size(BaselineProblem problem) => Math.Pow(30, -problem.Random.NextUniform());

    private static Queue<int> Shuffled(BaselineProblem problem, int count, Func<int> add) =>
        new(Enumerable.Range(0, count).Select(_ => add()).ToList().OrderBy(_ => problem.Random.NextBits()));

    private static BaselineProblem Flags(BaselineProblem problem, int count, int helping, int hurting, int pairs)
    {
        var flags = Shuffled(problem, count, () => problem.AddChoice(2));
        for (var term = 0; term < helping + hurting + pairs; term++)
        {
            var first = flags.Dequeue();
            var second = term < pairs ? flags.Dequeue() : first;
            var effect = term < pairs + helping ? -Size(problem) : 2 * Size(problem);
            problem.AddTerm(point => effect * point[first] * point[second]);
            problem.Least += Math.Min(effect, 0);
        }

        return problem;
    }

    /// <summary>The flags that matter also change each other's effects, as a compiler's do.</summary>
    private static BaselineProblem Tangled(BaselineProblem problem, int count, int mattering, int links)
    {
        int[] flags = [.. Shuffled(problem, count, () => problem.AddChoice(2)).Take(mattering)];
        (int First, int Second, double Effect)[] terms =
        [
            .. Enumerable.Range(0, mattering + links).Select(term => (
                term % mattering,
                term < mattering ? term : problem.Random.NextIndex(mattering),
                (problem.Random.NextIndex(2) == 0 ? -1 : 1) * Size(problem))),
        ];
        double Sum(Func<int, bool> isOn) => terms.Where(term => isOn(term.First) && isOn(term.Second)).Sum(term => term.Effect);
        problem.AddTerm(point => Sum(flag => point[flags[flag]] == 1));
        problem.Least += Enumerable.Range(0, 1 << mattering).Min(bits => Sum(flag => (bits >> flag & 1) == 1));
        return problem;
    }

    /// <summary>Each number that matters has a bowl, a kink or a narrow well. A coupled pair has a slanted valley.</summary>
    private static BaselineProblem Knobs(BaselineProblem problem, int count, int mattering, int coupled)
    {
        var numbers = Shuffled(problem, count, problem.AddNumber);
        for (var term = 0; term < mattering + coupled; term++)
        {
            var (size, offset) = (3 * Size(problem), problem.Offset(numbers.Dequeue()));
            var other = term < coupled ? problem.Offset(numbers.Dequeue()) : null;
            var shape = Shape(problem);
            problem.AddTerm(point => size * (other is null
                ? shape(offset(point))
                : Math.Pow(offset(point) - other(point), 2) + 0.2 * Math.Pow(offset(point) + other(point), 2)));
        }

        return problem;
    }

    /// <summary>The default branch is never the best, and an untuned branch says little of how good it can be.</summary>
    private static BaselineProblem Tree(BaselineProblem problem, int branches, int numbers, int depth, (int, int)? parent = null)
    {
        var choice = problem.AddChoice(branches);
        if (parent is { } above)
        {
            problem.Parents[choice] = above;
        }

        var best = 1 + problem.Random.NextIndex(branches - 1);
        foreach (var item in Enumerable.Range(0, branches))
        {
            var floor = item == best ? 0 : 0.1 + 0.4 * problem.Random.NextUniform();
            problem.AddTerm(point => point[choice] == item ? floor : 0);
            foreach (var number in Enumerable.Range(0, numbers).Select(_ => problem.AddNumber()))
            {
                var (size, offset, shape) = (0.3 + 2 * Size(problem), problem.Offset(number), Shape(problem));
                problem.Parents[number] = (choice, item);
                problem.AddTerm(point => point[choice] == item ? size * shape(offset(point)) : 0);
            }

            _ = depth > 1 ? Tree(problem, branches, numbers, depth - 1, (choice, item)) : null;
        }

        return problem;
    }

    private static Func<double, double> Shape(BaselineProblem problem) => problem.Random.NextIndex(3) switch
    {
        0 => offset => 2 * offset * offset,
        1 => offset => offset > 0 ? offset : -offset / 2,
        _ => offset => 0.5 * (1 - Math.Exp(-20 * offset * offset)),
    };

    private static BaselineProblem Multiplied(BaselineProblem problem)
    {
        problem.Link = sum => Math.Exp(sum / 4);
        return problem;
    }

    private static BaselineProblem Noisy(BaselineProblem problem)
    {
        problem.Noise = 0.04;
        return problem;
    }
}
