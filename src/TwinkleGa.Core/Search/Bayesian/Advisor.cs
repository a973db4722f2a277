using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search.Bayesian.Regression;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>Chooses points by the models of one <see cref="Evidence"/>. The points take turns at three jobs.</summary>
internal sealed class Advisor(Evidence evidence, PreconditionCheck? preconditions, ModelParts without)
{
    private static string R(string name, string value) => Environment.GetEnvironmentVariable("K_" + name) ?? value;
    private static readonly string[] Roles = ["", "", R("r2", "MG"), R("r3", "MLG"), R("r4", "MLGL")];
    private static readonly string EarlyRoles = R("r0", "GG");
    private static readonly double Early = Knob.Get("early", 2.5);
    private static readonly string FineRoles = R("fine", "MGmG");
    private static readonly string SettledRoles = R("settled", "mGlG");
    private static readonly double FineGain = Knob.Get("finegain", 1e-7);
    private static readonly double NoGain = Knob.Get("nogain", 1e-14);
    private static readonly double OtherGain = Knob.Get("othergain", 1e-3);
    private static readonly double GlobalDoubt = Knob.Get("gdoubt", 0.55);
    private static readonly double LocalDoubt = Knob.Get("ldoubt", 0.7);
    private static readonly double FirstRadius = Knob.Get("grad", 1);
    private static readonly double Polish = Knob.Get("polish", 1);
    private static readonly string NoisyRoles = R("rn", "GMGG");
    private static readonly double SettledDoubt = Knob.Get("sdoubt", 1);
    private static readonly double NoisyDoubt = Knob.Get("ndoubt", 1);
    private const int Starts = 5;
    private const int MostOtherBasins = 3;

    private readonly Lazy<Basin> _best = new(() => new Basin(evidence, evidence.Ranked[0], preconditions));
    private readonly Lazy<Basin?> _other = new(() => evidence.OtherMinima().Take(MostOtherBasins)
        .Select(centre => new Basin(evidence, centre, preconditions)).FirstOrDefault(basin => basin.Gain > OtherGain * evidence.CostScale));

    public bool HasSettled => PromisesLessThan(NoGain);

    public double[]? Suggest(int turn, IReadOnlyList<double[]> open, PointFilter filter, RandomSource random)
    {
        var map = evidence.Map;
        var optimizer = new CandidateOptimizer(map, filter, random);
        var openFeatures = open.Select(genes => map.ToFeatures(genes)).ToList();
        var plan = BatchPlan.At(turn);
        var role = 'G';
        if (!without.HasFlag(ModelParts.LocalModel))
        {
            var roles = turn < Early * (map.GroupVariables.Length + 1) ? EarlyRoles : evidence.IsNoisy ? NoisyRoles : HasSettled ? SettledRoles : PromisesLessThan(FineGain) ? FineRoles : Roles[plan.Size];
            role = roles[plan.Position % roles.Length];
        }

        var basin = role == 'G' ? null : char.IsUpper(role) ? _best.Value : without.HasFlag(ModelParts.OtherBasins) ? null : _other.Value;
        if (basin is not null)
        {
            double[] minimum = [.. basin.Minimum];
            var metric = new FeatureMetric(map.Axes);
            var features = map.ToFeatures(minimum);
            if (role is 'M' or 'm' && metric.Clearance(features, openFeatures) > 0.2 * metric.Distance(features, basin.Centre.Features) && filter.Admit(minimum))
            {
                return minimum;
            }

            var improvement = basin.Surrogate.ExpectedImprovement(Incumbent(basin.Centre), openFeatures, LocalDoubt);
            if (optimizer.Maximize(improvement, basin.Box, [basin.Centre.Genes, basin.Minimum]) is { } near)
            {
                return near;
            }
        }

        var best = evidence.Ranked[0];
        var box = SearchBox.Around(map, best.Genes, _ => FirstRadius + 0.05 * turn / (map.GroupVariables.Length + 1));
        var acquisition = evidence.Surrogate.ExpectedImprovement(Incumbent(best), openFeatures, evidence.IsNoisy ? NoisyDoubt : role == 'G' && turn < Early * (map.GroupVariables.Length + 1) || !PromisesLessThan(FineGain) ? GlobalDoubt : SettledDoubt);
        var far = optimizer.Maximize(acquisition, box, [.. evidence.Surrogate.Sample.Take(Starts).Select(observation => observation.Genes).Prepend(best.Genes)]);
        if (far is not null && Polish > 0 && evidence.Surrogate.Constraints.Length > 0)
        {
            var polished = new ModelMinimum(map, evidence.Surrogate, box, preconditions).Find(far, 0.5);
            if (filter.Admit(polished) && acquisition(map.ToFeatures(polished), double.NegativeInfinity) > acquisition(map.ToFeatures(far), double.NegativeInfinity))
            {
                return polished;
            }
        }

        return far;
    }

    private double[]? Incumbent(Observation best) => evidence.IsFeasible(best) ? best.Features : null;

    private bool PromisesLessThan(double share) => evidence.IsFeasible(_best.Value.Centre) && !(Math.Abs(_best.Value.Gain) > share * evidence.CostScale);
}
