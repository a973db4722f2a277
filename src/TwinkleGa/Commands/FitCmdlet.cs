using TwinkleGa.Arguments;
using TwinkleGa.Core.Fitting;
using TwinkleGa.Fits;
using TwinkleGa.Rows;

namespace TwinkleGa.Commands;

/// <summary>What the commands that follow a fit share.</summary>
public abstract class FitCmdlet : AnswerCmdlet
{
    private protected FitCmdlet()
    {
    }

    [Parameter]
    public double ConfidenceLevel { get; set; } = FitAnalysis.DefaultLevel;

    private protected override void Begin()
    {
        Require.ConfidenceLevel(ConfidenceLevel);
        base.Begin();
    }

    private protected override void Take(RowPoint answer) =>
        Write(answer.Problem, FittedRow.Analyze(answer.Problem, answer.Point, WriteWarning, Cancellation));

    private protected abstract void Write(ProblemDefinition problem, FitAnalysis analysis);
}
