using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>Chooses points by the models of one <see cref="Evidence"/>. The points take turns at three jobs.</summary>
internal sealed class Advisor(Evidence evidence, PreconditionCheck? preconditions, ModelParts without)
{
    private static readonly string Roles = Environment.GetEnvironmentVariable("K_roles") ?? "MLG";
    private static readonly string FineRoles = Environment.GetEnvironmentVariable("K_fine") ?? "MGG";
    private static readonly double FineGain = Knob.Get("finegain", 1e-6);
    private static readonly double NoGain = Knob.Get("nogain", 1e-11);
    private const int Starts = 5;

    private Basin? _basin;

    private Basin Basin => _basin ??= new Basin(evidence, evidence.Ranked[0], preconditions);

    public bool HasSettled => evidence.IsFeasible(Basin.Centre) && !(Basin.Gain > NoGain * evidence.CostScale);

    public double[]? Suggest(int turn, IReadOnlyList<double[]> open, PointFilter filter, RandomSource random)
    {
        var map = evidence.Map;
        var optimizer = new CandidateOptimizer(map, filter, random);
        var best = evidence.Ranked[0];
        var incumbent = evidence.IsFeasible(best) ? best.Features : null;
        var openFeatures = open.Select(genes => map.ToFeatures(genes)).ToList();
        var role = 'G';
        if (!without.HasFlag(ModelParts.LocalModel))
        {
            var roles = incumbent is not null && Math.Abs(Basin.Gain) < FineGain * evidence.CostScale ? FineRoles : Roles;
            role = roles[turn % roles.Length];
        }

        if (role == 'M' && !HasSettled)
        {
            double[] minimum = [.. Basin.Minimum];
            if (filter.Admit(minimum))
            {
                return minimum;
            }
        }

        if (role != 'G' && optimizer.Maximize(Basin.Surrogate.ExpectedImprovement(incumbent, openFeatures), Basin.Box, [best.Genes, Basin.Minimum]) is { } near)
        {
            return near;
        }

        return optimizer.Maximize(
            evidence.Surrogate.ExpectedImprovement(incumbent, openFeatures),
            SearchBox.Whole(map),
            [.. evidence.Surrogate.Sample.Take(Starts).Select(observation => observation.Genes).Prepend(best.Genes)]);
    }
}
