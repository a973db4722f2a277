using static System.Math;

namespace TwinkleGa.Core.Problems.BuiltIn;

/// <summary>The paper's two engineering problems.</summary>
internal static class DesignProblems
{
    // The places of the beam's variables.
    private const int Weld = 0, Seam = 1, Height = 2, Bar = 3;

    /// <summary>The paper's optimum exists only under this bending limit.</summary>
    public static ProblemDefinition WeldedBeam() => Beam(nameof(WeldedBeam), 39375, 2.340230214);

    /// <summary>The beam as the other authors of the paper's Table 5 solve it.</summary>
    public static ProblemDefinition WeldedBeamClassic() => Beam(nameof(WeldedBeamClassic), 30000, 2.380956486);

    public static ProblemDefinition PressureVessel()
    {
        const int Shell = 0, Head = 1, Radius = 2, Length = 3;
        var plate = new NumberScale(Step: 0.0625);
        var space = new SearchSpace([
            new Variable("ShellThickness", 0.0625, 1.25, plate),
            new Variable("HeadThickness", 0.0625, 1.25, plate),
            new Variable("Radius", 10, 200),
            new Variable("ShellLength", 10, 200),
        ]);
        var objective = new NativeObjective(
            x => 0.6224 * x[Shell] * x[Radius] * x[Length] + 1.7781 * x[Head] * x[Radius] * x[Radius]
                + x[Shell] * x[Shell] * (3.1661 * x[Length] + 19.84 * x[Radius]),
            new("ShellThickness -ge 0.0193 * Radius", x => x[Shell], Relation.AtLeast, x => 0.0193 * x[Radius]),
            new("HeadThickness -ge 0.00954 * Radius", x => x[Head], Relation.AtLeast, x => 0.00954 * x[Radius]),
            new("volume -ge 1296000", x => PI * x[Radius] * x[Radius] * (x[Length] + 4.0 / 3 * x[Radius]), Relation.AtLeast, 1_296_000));
        return new(nameof(PressureVessel), space, objective) { KnownOptimum = 6059.714335, Paper = new PaperSettings(400, 100) };
    }

    /// <summary>The classic beam's cost against its deflection, with the wider ranges of Deb and Sundar (2006).</summary>
    public static ProblemDefinition WeldedBeamTradeoff()
    {
        var space = BeamSpace(thinnestBar: 0.125, thickest: 5);
        return new(nameof(WeldedBeamTradeoff), space, new NativeObjective([BeamCost, Deflection], BeamStrength(30000)))
        {
            Goals = TradeoffProblems.Minimized("Cost", "Deflection"),
            HypervolumeReference = [40, 0.018],
        };
    }

    private static ProblemDefinition Beam(string name, int bendingLimit, double optimum)
    {
        NativeConstraint[] constraints = [.. BeamStrength(bendingLimit), new("deflection -le 0.25", Deflection, Relation.AtMost, 0.25)];
        return new(name, BeamSpace(thinnestBar: 0.1, thickest: 1), new NativeObjective(BeamCost, constraints))
        {
            KnownOptimum = optimum,
            Paper = new PaperSettings(200, 200),
        };
    }

    private static SearchSpace BeamSpace(double thinnestBar, double thickest) => new([
        new Variable("WeldThickness", 0.125, thickest),
        new Variable("WeldLength", 0.1, 10),
        new Variable("BarHeight", 0.1, 10),
        new Variable("BarThickness", thinnestBar, thickest),
    ]);

    private static NativeConstraint[] BeamStrength(int bendingLimit) =>
    [
        new("shear stress -le 13600", x => ShearStress(x[Weld], x[Seam], x[Height]), Relation.AtMost, 13600),
        new($"bending stress -le {bendingLimit}", x => 504000 / (x[Height] * x[Height] * x[Bar]), Relation.AtMost, bendingLimit),
        new("WeldThickness -le BarThickness", x => x[Weld], Relation.AtMost, x => x[Bar]),
        new("buckling load -ge 6000", x => 64746.022 * (1 - 0.0282346 * x[Height]) * x[Height] * Cube(x[Bar]), Relation.AtLeast, 6000),
    ];

    private static double BeamCost(ReadOnlySpan<double> x) =>
        1.10471 * x[Weld] * x[Weld] * x[Seam] + 0.04811 * x[Height] * x[Bar] * (14 + x[Seam]);

    private static double Deflection(ReadOnlySpan<double> x) => 2.1952 / (Cube(x[Height]) * x[Bar]);

    private static double ShearStress(double weld, double length, double height)
    {
        var halfDepthSquared = (weld + height) * (weld + height) / 4;
        var radius = Sqrt(length * length / 4 + halfDepthSquared);
        var throatArea = Sqrt(2) * weld * length;
        var polarMoment = throatArea * (length * length / 12 + halfDepthSquared);
        var direct = 6000 / throatArea;
        var torsional = 6000 * (14 + length / 2) * radius / polarMoment;
        return Sqrt(direct * direct + torsional * torsional + length * direct * torsional / radius);
    }

    private static double Cube(double value) => value * value * value;
}
