using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Sensitivity;
using TwinkleGa.Journals;
using TwinkleGa.Rows;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.Get, "GaConstraint")]
[OutputType(TypeName)]
public sealed class GetGaConstraintCommand : AnswerCmdlet
{
    private const string TypeName = "TwinkleGa.Constraint";

    private protected override void Take(RowPoint answer)
    {
        var problem = answer.Problem;
        var canEvaluate = problem.Objective.Kind != EvaluatorKind.ByHand;

        // A fresh result is only worth having where it is the same each time.
        var scored = (canEvaluate && !problem.Noisy ? null : Stored(answer))
            ?? answer.RequireObjective().Problem.Score(answer.Point, Cancellation).ToScoredPoint();
        if (scored.Result.Failed)
        {
            throw Fault.Of(FaultKind.InvalidResult, "NoResult",
                $"{problem.Name} fails at {problem.Space.Describe(answer.Point)}, so its limits have no values. {scored.Result.Error}");
        }

        foreach (var limit in LimitAnalysis.Of(problem, scored, canEvaluate, Cancellation))
        {
            WriteObject(new RowBuilder(TypeName)
                .Add("Name", limit.Name)
                .Add("For", limit.For)
                .Add("Left", limit.Slack is null ? null : limit.Comparison.Left)
                .Add("Right", limit.Slack is null ? null : limit.Comparison.Right)
                .Add("Slack", limit.Slack)
                .Add("Met", limit.IsMet)
                .Add("Binding", limit.IsBinding)
                .Add("ShadowPrice", limit.ShadowPrice)
                .Row);
        }
    }

    /// <summary>What a live row knows of its point; null where the row was changed, or belongs to other constraints.</summary>
    private static ScoredPoint? Stored(RowPoint answer)
    {
        var (problem, scored) = RowOrigin.Of<object>(answer.Row) switch
        {
            GenerationReport report => (report.Request.Problem, report.Best),
            FrontPointOrigin origin => (origin.Problem, origin.Point),
            JournalEntry entry => (entry.Problem, new ScoredPoint(entry.Evaluation.Point, entry.Evaluation.Result)),
            _ => default((ProblemDefinition?, ScoredPoint?)),
        };
        var isSame = scored?.Point.SequenceEqual(answer.Point) == true
            && problem!.Objective.Constraints.SequenceEqual(answer.Problem.Objective.Constraints);
        return isSame ? scored : null;
    }
}
