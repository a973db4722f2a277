using System.Collections;
using TwinkleGa.Arguments;
using TwinkleGa.ByHand;
using TwinkleGa.Journals;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsLifecycle.Submit, "GaTrial", DefaultParameterSetName = RowsSet, SupportsShouldProcess = true)]
[OutputType(JournalRow.TypeName)]
public sealed class SubmitGaTrialCommand : GaCmdlet
{
    private const string RowsSet = "Rows";
    private const string ValueSet = "Value";
    private const string FailedSet = "Failed";

    private const int MostRows = 1_000_000;

    private readonly List<SheetRow> _rows = [];
    private ProblemDefinition _problem = null!;
    private SheetColumns _columns = null!;
    private string _path = "";
    private long _position;

    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(NameCompleter))]
    public object Problem { get; set; } = null!;

    [Parameter(Mandatory = true)]
    public string Journal { get; set; } = "";

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = RowsSet)]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject?[]? InputObject { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = ValueSet)]
    [Parameter(Mandatory = true, ParameterSetName = FailedSet)]
    public long Evaluation { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = ValueSet)]
    public object Value { get; set; } = null!;

    [Parameter(Mandatory = true, ParameterSetName = FailedSet)]
    public SwitchParameter Failed { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        _problem = Named.Problem(Problem);
        _columns = new SheetColumns(_problem);
        _path = ResolveFilePath(Journal, nameof(Journal));
    }

    private protected override void Process()
    {
        if (ParameterSetName != RowsSet)
        {
            _rows.Add(ReadParameters());
        }

        foreach (var input in InputObject ?? [])
        {
            _position++;
            var fields = input is null ? [] : SheetRow.FieldsOf(input, nameof(InputObject));
            if (new SheetRow(_position, fields, _rows.LastOrDefault()) is { IsEmpty: false } row)
            {
                _rows.Add(row);
            }

            if (_rows.Count > MostRows)
            {
                throw Fault.Of(FaultKind.LimitsExceeded, "TooManyRows",
                    $"-InputObject has more than {MostRows:N0} rows; submit them in parts. Nothing was stored.");
            }
        }
    }

    private protected override void End()
    {
        SheetLayout.Check(_rows, _columns, WriteWarning);

        // The rows are written once the journal is free, since the next command may need it.
        foreach (var row in Store())
        {
            WriteObject(row);
        }
    }

    private SheetRow ReadParameters()
    {
        Require.AtLeast(nameof(Evaluation), Evaluation, 1);
        var outcome = ParameterSetName == ValueSet ? Values.Unwrap(Value) : SheetResults.FailureWord;
        IEnumerable<KeyValuePair<string, object?>> fields = outcome switch
        {
            _ when ParameterSetName == FailedSet && !Failed => [],
            IDictionary or PSObject => SheetRow.FieldsOf(outcome, nameof(Value)),
            _ => [new(_columns.Goals[0], outcome)],
        };
        var otherFields = fields.Where(field => !SheetRow.Comparer.Equals(field.Key, SheetColumns.Number));
        return new SheetRow(position: null, otherFields.Prepend(new(SheetColumns.Number, Evaluation)));
    }

    private List<PSObject> Store()
    {
        using var turn = JournalLock.WaitFor(_path, WriteWarning, Cancellation);
        var history = JournalHistory.Read(turn, _problem, Cancellation);
        using var submission = new Submission(_problem, history, _rows, _columns, Cancellation);
        submission.Check();
        if (ParameterSetName != RowsSet && submission.RowsWithoutResult > 0)
        {
            throw Fault.Argument("ResultIncomplete",
                $"-Value is {Values.Describe(Value)}; it must give a number for {string.Join(" and ", _columns.Goals)}. " +
                $"Use -Failed for a trial that gave none.");
        }

        submission.Report(WriteWarning, WriteVerbose);
        var count = submission.Count;
        if (count == 0 || !ShouldProcess(_path, Invariant.Text($"Store {count} new result{(count == 1 ? "" : "s")}")))
        {
            return [];
        }

        submission.Store(turn);
        return PassThru ? submission.ToRows() : [];
    }
}
