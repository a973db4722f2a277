using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Pareto;

/// <summary>A Gaussian process for each goal and each broken constraint, and the front that they have to better.</summary>
internal sealed class FrontModels
{
    // These bound the time of a suggestion.
    private const int MostLeaders = 40;
    private const int MostLatest = 30;
    private const int MostModelled = 90;
    private const int MostInTheFront = 200;
    private const int Rays = 512;

    // Tuned on the tuning part of the Goals suite. Optimism, in deviations, is a uniform draw to this power: mostly there is little.
    private const double OptimismExponent = 3;

    // Below this gain, the worth falls with the distance from the front, which gives a climb its direction.
    private const double LeastGain = 1e-12;
    private const double WorthPerDistance = 100;

    private readonly GaussianProcess[] _goals;
    private readonly ConstraintModel[] _constraints;
    private readonly List<double[]> _failures;
    private readonly List<double[]> _starts;
    private readonly GoalScale _scale;
    private readonly double[][] _front;

    /// <param name="observations">At least one of them succeeded.</param>
    public FrontModels(ProblemDefinition problem, FeatureMap map, List<Observation> observations, NondominatedSet<Observation> front)
    {
        var leaders = front.Count == 0
            ? [observations.MinBy(observation => observation.Result.Violation)!]
            : FrontSelection.Thin(front.Costs, MostLeaders).Order().Select(index => front.Items[index]).ToList();
        var sample = Sample(observations, leaders);
        var columns = ConstraintColumn.Of(sample);
        var surrogates = problem.Goals.Select((_, goal) => new Surrogate(
            map.Axes, sample.ConvertAll(observation => WithCostOf(goal, observation)), goal == 0 ? columns : [], problem.Noisy)).ToArray();
        _goals = Array.ConvertAll(surrogates, surrogate => surrogate.Cost);
        _constraints = surrogates[0].Constraints;
        _failures = [.. sample.Where(observation => observation.Failed).Select(observation => observation.Features)];
        _starts = leaders.ConvertAll(leader => leader.Genes);

        // Under noise the leaders' results are lucky, and the models' means are the fairer mark to beat.
        var marks = problem.Noisy
            ? sample.FindAll(observation => observation.Feasible).ConvertAll(observation => Predict(observation.Features, optimism: 0))
            : [.. FrontSelection.Thin(front.Costs, MostInTheFront).Order().Select(index => front.Costs[index])];
        marks = marks.FindAll(mark => !marks.Exists(other => Dominance.Dominates(other, mark)));
        var succeeded = sample.FindAll(observation => !observation.Failed);
        _scale = marks.Count > _goals.Length
            ? GoalScale.Of(marks)
            : GoalScale.Spanning(succeeded.ConvertAll(observation => Dominance.ToCosts(observation.Result.Values, problem.Goals)));
        _front = [.. marks.Select(_scale.Apply)];

        Observation WithCostOf(int goal, Observation observation) => observation.Failed ? observation : observation with
        {
            Cost = Math.Clamp(problem.Goals[goal].Sign * observation.Result.Values[goal], -ValueRange.Largest, ValueRange.Largest),
        };
    }

    /// <summary>The genes of the leaders, in a random order.</summary>
    public List<double[]> Starts(RandomSource random) => [.. _starts.OrderBy(_ => random.NextBits())];

    /// <summary>
    /// SMS-EGO (Ponweiser et al. 2008): the log of the hypervolume that a hopeful prediction adds, times the probability of
    /// meeting the constraints. How hopeful it is varies from one point to the next.
    /// </summary>
    /// <param name="open">The features of the points being evaluated. They are taken to turn out as hoped.</param>
    public Acquisition HypervolumeGain(List<double[]> open, RandomSource random)
    {
        var optimism = Math.Pow(random.NextUniform(), OptimismExponent);
        Array.ForEach(_goals, goal => goal.Expect([.. open, .. _failures]));
        Array.ForEach(_constraints, constraint => constraint.Process.Expect(open));
        var believed = open.Where(features => Array.TrueForAll(_constraints, constraint => constraint.Excess(features) == 0));
        double[][] front = [.. _front, .. believed.Select(features => _scale.Apply(Predict(features, optimism)))];
        var reference = Array.ConvertAll(_goals, _ => GoalScale.Reference);
        IDominatedRegion region = reference.Length > Hypervolume.MostExactGoals
            ? new SampledRegion(reference, reference, Rays)
            : new ExactRegion(reference);
        Array.ForEach(front, region.Add);

        return (features, floor) =>
        {
            var worth = front.Length == 0 ? 0 : Worth(_scale.Apply(Predict(features, optimism)), region, front);
            for (var index = 0; index < _constraints.Length && worth > floor; index++)
            {
                worth += _constraints[index].LogProbability(features);
            }

            return worth;
        };
    }

    /// <summary>The leaders, the latest results, which correct the models' last mistakes, and an even share of the rest.</summary>
    private static List<Observation> Sample(List<Observation> observations, List<Observation> leaders)
    {
        var chosen = leaders.Union(observations.TakeLast(MostLatest)).ToList();
        var rest = observations.Except(chosen).ToList();
        var count = Math.Min(rest.Count, MostModelled - chosen.Count);
        return [.. chosen, .. Enumerable.Range(0, count).Select(place => rest[(int)((long)place * rest.Count / count)])];
    }

    [MethodImpl(Jit.Hot)]
    private static double Worth(double[] costs, IDominatedRegion region, double[][] front)
    {
        var gain = region.Gain(costs);
        if (gain > LeastGain)
        {
            return Math.Log(gain);
        }

        var distance = Math.Max(0, costs.Max() - GoalScale.Reference);
        foreach (var point in front)
        {
            var behind = double.PositiveInfinity;
            for (var goal = 0; goal < costs.Length; goal++)
            {
                behind = Math.Min(behind, costs[goal] - point[goal]);
            }

            distance = Math.Max(distance, behind);
        }

        return Math.Log(LeastGain) - WorthPerDistance * distance;
    }

    [MethodImpl(Jit.Hot)]
    private double[] Predict(double[] features, double optimism)
    {
        var costs = new double[_goals.Length];
        for (var goal = 0; goal < costs.Length; goal++)
        {
            var forecast = _goals[goal].Predict(features);
            costs[goal] = _goals[goal].Warp.Invert(forecast.Mean - optimism * forecast.Deviation);
        }

        return costs;
    }
}
