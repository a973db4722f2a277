using TwinkleGa.Benchmarks.Problems;
using TwinkleGa.Core.Problems.BuiltIn;
using static System.Math;
using static TwinkleGa.Benchmarks.Problems.DesignSet;
using static TwinkleGa.Benchmarks.Problems.Landscapes;
using static TwinkleGa.Benchmarks.SmallBudgets.SmallProblem;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>Problems of the design set, the paper's two designs, and two more.</summary>
internal static class ConstrainedProblems
{
    public static ProblemDefinition[] All =>
    [
        Define("Gramacy", 0.599788052, Times(2, Real(0, 1)), x => x[0] + x[1],
            AtLeast(x => x[0] + 2 * x[1] + 0.5 * Sin(Tau * (x[0] * x[0] - 2 * x[1])), 1.5),
            AtMost(x => x[0] * x[0] + x[1] * x[1], 1.5)),
        BuiltInProblems.Get("WeldedBeam"),
        Designed("G10"),
        Designed("G09"),
        BuiltInProblems.Get("PressureVessel"),
        Designed("Spring"),
        Designed("G15"),
        Designed("ProcessSynthesis"),
        Designed("SpeedReducer"),
        Designed("G08"),
        Define("PassOrFail", 0.25, Times(3, Real(-2, 3)), x => Square(x[0] - 1) + Square(x[1] + 1) + Square(x[2] - 2),
            new NativeConstraint("passes", x => x[0] + 2 * x[1] + 2 * x[2] <= 1.5 ? 1 : 0, Relation.Holds, 1)),
        Designed("G13"),
        Designed("G18"),
        Designed("G12Moved"),
        Designed("BatchPlant"),
    ];

    private static ProblemDefinition Designed(string name)
    {
        var problem = DesignSet.All.Single(problem => problem.Name == name);
        return problem.Definition with { KnownOptimum = problem.Optimum };
    }
}
