using TwinkleGa.Arguments;
using TwinkleGa.Core.Fitting;
using TwinkleGa.Fits;
using TwinkleGa.Rows;

namespace TwinkleGa.Commands;

/// <summary>What the commands that follow a fit share. Of a run's rows they take the last, so that -Final can be left out.</summary>
public abstract class FitCmdlet : GaCmdlet
{
    private ProblemDefinition? _problem;
    private PSObject? _unfinished;

    private protected FitCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public object? Problem { get; set; }

    [Parameter]
    public double ConfidenceLevel { get; set; } = FitAnalysis.DefaultLevel;

    private protected override void Begin()
    {
        Require.That(nameof(ConfidenceLevel), ConfidenceLevel, ConfidenceLevel is > 0 and < 1, "above 0 and below 1, such as 0.95");
        _problem = Problem is null ? null : Named.Problem(Problem);
    }

    private protected override void Process()
    {
        foreach (var row in InputObject.Where(row => !RowReader.IsBlankRow(row)))
        {
            var isUnfinished = row.Properties["StopReason"] is { } reason && string.IsNullOrWhiteSpace(Values.Text(reason.Value));
            _unfinished = isUnfinished ? row : null;
            if (!isUnfinished)
            {
                Analyze(row);
            }
        }
    }

    private protected override void End()
    {
        if (_unfinished is not null)
        {
            Analyze(_unfinished);
        }
    }

    private protected abstract void Write(FitAnalysis analysis);

    private void Analyze(PSObject row) => Write(FittedRow.Analyze(row, _problem, WriteWarning, Cancellation));
}
