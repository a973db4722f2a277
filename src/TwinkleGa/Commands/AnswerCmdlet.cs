using TwinkleGa.Arguments;
using TwinkleGa.Rows;

namespace TwinkleGa.Commands;

/// <summary>What the commands that take an answer share. Of a run's rows they take the last, so that -Final can be left out.</summary>
public abstract class AnswerCmdlet : GaCmdlet
{
    private ProblemDefinition? _problem;
    private PSObject? _unfinished;

    private protected AnswerCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public object? Problem { get; set; }

    private protected override void Begin() => _problem = Problem is null ? null : Named.Problem(Problem);

    private protected override void Process()
    {
        foreach (var row in InputObject.Where(row => !RowReader.IsBlankRow(row)))
        {
            var isUnfinished = row.Properties["StopReason"] is { } reason && string.IsNullOrWhiteSpace(Values.Text(reason.Value));
            _unfinished = isUnfinished ? row : null;
            if (!isUnfinished)
            {
                Take(RowPoint.Of(row, _problem));
            }
        }
    }

    private protected override void End()
    {
        if (_unfinished is not null)
        {
            Take(RowPoint.Of(_unfinished, _problem));
        }
    }

    private protected abstract void Take(RowPoint answer);
}
