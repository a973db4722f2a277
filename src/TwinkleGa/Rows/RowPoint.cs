using TwinkleGa.Arguments;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Rows;

/// <summary>A live row's origin that knows the problem, though perhaps not how to score it.</summary>
internal interface IProblemOrigin
{
    ProblemDefinition Problem { get; }
}

/// <summary>The problem and the point that a row or a dictionary stands for.</summary>
internal sealed record RowPoint(PSObject Row, ProblemDefinition Problem, double[] Point)
{
    /// <param name="given">What -Problem gives.</param>
    public static RowPoint Of(PSObject row, ProblemDefinition? given)
    {
        var problem = given ?? RowOrigin.Of<GenerationReport>(row)?.Request.Problem ?? RowOrigin.Of<IProblemOrigin>(row)?.Problem
            ?? throw Fault.Argument("ProblemNeeded",
                $"-InputObject is {Values.Describe(row)}, which is not a row straight from Invoke-TwinkleGa. " +
                $"For a row that was saved or rebuilt, give its problem as -Problem.");
        return new(row, problem, PointReader.Read(problem.Space, row, "-InputObject"));
    }

    /// <summary>For a cmdlet that evaluates. A journal's rows know the variables, but not the blocks.</summary>
    public RowPoint RequireObjective() => Problem.Objective.Kind != EvaluatorKind.ByHand ? this : throw Fault.Argument("ProblemNeeded",
        $"This command evaluates {Problem.Name}, whose objective is not known here. Give a problem that has one as -Problem.");
}
