using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Problems.BuiltIn;

namespace TwinkleGa.Benchmarks.Goals;

/// <summary>A problem whose goals are all minimized.</summary>
/// <param name="Scale">About the extent of its true front. The score is measured in it, and Auto is never told it.</param>
internal sealed record GoalsProblem(ProblemDefinition Definition, GoalScale Scale)
{
    public string Name => Definition.Name;

    public static GoalsProblem Of(ProblemDefinition definition, double[] ideal, double[] worst) => new(
        definition with { HypervolumeReference = null }, new GoalScale(ideal, [.. worst.Zip(ideal, (most, least) => most - least)]));

    public static GoalsProblem Of(
        string name, Variable[] variables, Formula[] goals, double[] ideal, double[] worst, params NativeConstraint[] constraints)
    {
        var definition = new ProblemDefinition(name, new SearchSpace(variables), new NativeObjective(goals, constraints))
        {
            Goals = TradeoffProblems.Minimized([.. goals.Select((_, goal) => $"F{goal + 1}")]),
        };
        return Of(definition, ideal, worst);
    }

    public static NativeConstraint NotNegative(Formula formula) => new("g -ge 0", formula, Relation.AtLeast, 0);
}
