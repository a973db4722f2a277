using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search;

/// <summary>
/// Points for idle workers where the search has none: steady-state evolution of the best results so far. Numbers change by
/// differential evolution (best/1, with twinkling), and any other variable by one of its own moves.
/// </summary>
internal sealed class SteadyStateEvolution(SearchSetup setup, RandomSource random)
{
    // Storn and Price's range for F. The other two were not tuned.
    private const double SmallestF = 0.4;
    private const int EliteSize = 24;
    private const double RedrawChance = 0.15;

    private readonly SearchSpace _space = setup.Problem.Space;
    private readonly int[] _variableOfGene =
        [.. setup.Problem.Space.Variables.SelectMany((variable, index) => variable.Genes.Select(_ => index))];

    private readonly List<(Fitness Fitness, double[] Genes)> _elite = [];

    public void Add(Trial trial)
    {
        var fitness = Fitness.Of(trial, setup.Problem.Sign);
        if (trial.Failed || (_elite.Count == EliteSize && !fitness.Beats(_elite[^1].Fitness)))
        {
            return;
        }

        var place = _elite.FindIndex(member => fitness.Beats(member.Fitness));
        _elite.Insert(place < 0 ? _elite.Count : place, (fitness, _space.Encode(trial.Point)));
        if (_elite.Count > EliteSize)
        {
            _elite.RemoveAt(EliteSize);
        }
    }

    public double[] Suggest()
    {
        var parents = Parents();
        if (parents.Count < 2)
        {
            return _space.Draw(random);
        }

        // On a front every point is as good as any other.
        var leaders = setup.Problem.HasSeveralGoals ? parents.Count : 1 + parents.Count / 5;
        double[] child = [.. parents[random.NextIndex(leaders)]];
        var first = random.NextIndex(parents.Count);
        var plus = parents[first];
        var minus = parents[random.NextOtherIndex(parents.Count, first)];
        var f = SmallestF + (1 - SmallestF) * random.NextUniform();
        var twinklingDimension = (int)Math.Pow(child.Length + 1, random.NextUniform());
        var redraws = random.NextUniform() < RedrawChance;
        for (var changed = 0; changed < twinklingDimension; changed++)
        {
            var gene = random.NextIndex(child.Length);
            var variable = _space.Variables[_variableOfGene[gene]];
            if (variable.Items is not null)
            {
                // A second move would rarely leave a good order or subset good.
                variable.Domain.Move(random, _space.Slice(child.AsSpan(), _variableOfGene[gene]));
                break;
            }

            var axis = _space.Genes[gene];
            child[gene] = redraws ? axis.Draw(random.NextUniform()) : axis.Snap(child[gene] + f * (plus[gene] - minus[gene]));
        }

        return child;
    }

    private List<double[]> Parents()
    {
        if (!setup.Problem.HasSeveralGoals)
        {
            return _elite.ConvertAll(member => member.Genes);
        }

        var front = setup.Archive.Members.ToList();
        var sample = Enumerable.Range(0, Math.Min(front.Count, EliteSize)).Select(_ => front[random.NextIndex(front.Count)]);
        return [.. sample.Select(member => _space.Encode(member.Point))];
    }
}
