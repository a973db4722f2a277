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
    private const int MostListed = 20;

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
            if (new SheetRow(Invariant.Text($"Row {_position}"), fields) is { IsEmpty: false } row)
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
        return new SheetRow("The result", otherFields.Prepend(new(SheetColumns.Number, Evaluation)));
    }

    private List<PSObject> Store()
    {
        using var journal = new SharedJournal(_path, _problem, WriteWarning, Cancellation);
        using var submission = new Submission(_problem, journal.History, _rows, Cancellation);
        foreach (var row in _rows)
        {
            Cancellation.ThrowIfCancellationRequested();
            submission.Add(row);
        }

        var trials = submission.Trials;
        Report(submission);
        if (trials.Count == 0 || !ShouldProcess(_path, Invariant.Text($"Store {trials.Count} new result{(trials.Count == 1 ? "" : "s")}")))
        {
            return [];
        }

        journal.Store(TrialSearch.RequestFor(_problem, journal.History), writer =>
        {
            foreach (var submitted in trials)
            {
                writer.Append(submitted.Number, submitted.Trial, submitted.Source);
            }
        });
        var records = trials.Select(trial => trial.ToRecord());
        return PassThru ? [.. JournalRow.ListWith(JournalHeader.Of(_problem), records, JournalRow.MeasuredNames(records))] : [];
    }

    private void Report(Submission submission)
    {
        if (ParameterSetName != RowsSet && submission.RowsWithoutResult > 0)
        {
            throw Fault.Argument("ResultIncomplete",
                $"-Value is {Values.Describe(Value)}; it must give a number for {string.Join(" and ", _columns.Goals)}. " +
                $"Use -Failed for a trial that gave none.");
        }

        var outside = submission.Trials.Where(trial => !trial.ToRecord().IsAllowedIn(_problem.Space)).ToList();
        if (outside.Count > 0)
        {
            var numbers = string.Join(", ", outside.Take(MostListed).Select(trial => trial.Number));
            var more = outside.Count > MostListed ? ", ..." : "";
            WriteWarning($"Outside the problem's ranges, steps or preconditions: {SheetColumns.Number} {numbers}{more}. " +
                "Such a result is kept and reported, but never becomes the answer.");
        }

        if (_rows.Count > 0 && submission.RowsWithoutResult == _rows.Count)
        {
            WriteWarning($"No row has a result under {_columns.Goals[0]}, so nothing was stored. Was the sheet saved?");
        }

        WriteVerbose(Invariant.Text($"New results: {submission.Trials.Count}. Known already: {submission.Repeats}. " +
            $"Rows without a result: {submission.RowsWithoutResult}."));
    }
}
