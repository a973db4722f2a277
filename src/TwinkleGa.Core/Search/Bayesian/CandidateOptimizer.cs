using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>How much a point is worth evaluating. Once it is sure to be at most the floor, any such number will do.</summary>
internal delegate double Acquisition(double[] features, double floor);

/// <summary>
/// Finds the point that an acquisition function likes best, among variables of any kind. It scores random points and
/// neighbours of good ones, and climbs from the best few with a (1+1) evolution strategy.
/// </summary>
internal sealed class CandidateOptimizer(FeatureMap map, PointFilter filter, RandomSource random)
{
    // Tuned on the SmallBudgets suite. Steps are shares of the box.
    private const int Samples = 120;
    private const int Climbers = 3;
    private const int StepsBase = 20;
    private const int StepsPerGene = 4;
    private const double LongestStep = 0.3;
    private const double StepDecades = 2;
    private const double FirstClimbingStep = 0.08;

    /// <summary>Only the best climber goes on beyond so many steps, which bounds the time.</summary>
    private const int MostFirstSteps = 70;

    // The one-fifth rule: the step keeps its length when one move in five succeeds.
    private const double StepGrowth = 1.5;
    private static readonly double StepShrinkage = Math.Pow(StepGrowth, -0.25);

    private readonly int _itemGenes = map.ItemVariables.Sum(variable => map.DomainOf(variable).Genes.Length);

    /// <param name="starts">The genes of good points, the best first. There is at least one.</param>
    /// <returns>Null if the filter admits nothing that it tried.</returns>
    [MethodImpl(Jit.Hot)]
    public double[]? Maximize(Acquisition acquisition, SearchBox box, IReadOnlyList<double[]> starts)
    {
        var leaders = new List<Scored>();
        for (var sample = 0; sample < Samples; sample++)
        {
            var start = starts[(int)(starts.Count * Math.Pow(random.NextUniform(), 2))];
            var step = LongestStep * Math.Pow(10, -StepDecades * random.NextUniform());
            var genes = sample % 2 == 0 ? Draw(box) : Mutate(start, box, step);
            if (Beat(leaders.Count < Climbers ? double.NegativeInfinity : leaders[^1].Worth, acquisition, genes) is { } scored)
            {
                leaders.Insert(leaders.FindLastIndex(leader => leader.Worth >= scored.Worth) + 1, scored);
                leaders.RemoveRange(Math.Min(Climbers, leaders.Count), Math.Max(leaders.Count - Climbers, 0));
            }
        }

        var steps = StepsBase + StepsPerGene * (map.Numbers.Length + _itemGenes);
        var best = leaders.Select(leader => Climb(leader, acquisition, box, Math.Min(steps, MostFirstSteps))).MaxBy(leader => leader.Worth);
        return best is null ? null : Climb(best, acquisition, box, steps).Genes;
    }

    [MethodImpl(Jit.Hot)]
    private Scored Climb(Scored current, Acquisition acquisition, SearchBox box, int steps)
    {
        var step = FirstClimbingStep;
        for (var move = 0; move < steps; move++)
        {
            var better = Beat(current.Worth, acquisition, Mutate(current.Genes, box, step));
            current = better ?? current;
            step = Math.Min(step * (better is null ? StepShrinkage : StepGrowth), LongestStep);
        }

        return current;
    }

    /// <summary>The filter is asked last, since a precondition may be a slow script.</summary>
    [MethodImpl(Jit.Hot)]
    private Scored? Beat(double floor, Acquisition acquisition, double[] genes)
    {
        var worth = acquisition(map.ToFeatures(genes), floor);
        if (!(worth > floor) || !filter.Admit(genes))
        {
            return null;
        }

        worth = filter.Preconditions is null ? worth : acquisition(map.ToFeatures(genes), floor);
        return worth > floor ? new(genes, worth) : null;
    }

    [MethodImpl(Jit.Hot)]
    private double[] Draw(SearchBox box)
    {
        var genes = map.Space.Draw(random);
        for (var number = 0; number < map.Numbers.Length; number++)
        {
            genes[map.Numbers[number]] = map.ToGene(number, box.Lower[number] + box.Width(number) * random.NextUniform());
        }

        return genes;
    }

    /// <summary>Either one variable of items moves, or some numbers do: as often one or two of them as most.</summary>
    [MethodImpl(Jit.Hot)]
    private double[] Mutate(double[] parent, SearchBox box, double step)
    {
        double[] genes = [.. parent];
        var numbers = map.Numbers.Length;
        if (random.NextIndex(numbers + _itemGenes) >= numbers)
        {
            var variable = map.ItemVariables[random.NextIndex(map.ItemVariables.Length)];
            map.DomainOf(variable).Move(random, map.Space.Slice(genes.AsSpan(), variable));
            return genes;
        }

        var certain = random.NextIndex(numbers);
        var probability = Math.Pow(numbers + 1, -random.NextUniform());
        for (var number = 0; number < numbers; number++)
        {
            if (number == certain || random.NextUniform() < probability)
            {
                var before = genes[map.Numbers[number]];
                var change = step * box.Width(number) * random.NextNormal();
                var after = map.ToGene(number, Math.Clamp(map.ToShare(number, before) + change, box.Lower[number], box.Upper[number]));
                var isStuck = after == before && number == certain && double.IsFinite(map.GeneOf(number).Levels);
                genes[map.Numbers[number]] = isStuck ? map.GeneOf(number).Shift(before, Math.Sign(change)) : after;
            }
        }

        return genes;
    }

    private sealed record Scored(double[] Genes, double Worth);
}
