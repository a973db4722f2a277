using TwinkleGa.Arguments;
using TwinkleGa.ByHand;
using TwinkleGa.Journals;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsLifecycle.Request, "GaTrial", DefaultParameterSetName = NewSet)]
[OutputType(TrialRow.TypeName)]
public sealed class RequestGaTrialCommand : GaCmdlet
{
    private const string NewSet = "New";
    private const string PendingSet = "Pending";

    private const int MostTrials = 10_000;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ArgumentCompleter(typeof(NameCompleter))]
    public object Problem { get; set; } = null!;

    [Parameter(Mandatory = true)]
    public string Journal { get; set; } = "";

    [Parameter(ParameterSetName = NewSet)]
    public int Count { get; set; } = 1;

    [Parameter(ParameterSetName = NewSet)]
    public long? Seed { get; set; }

    [Parameter(ParameterSetName = NewSet)]
    public long? MaxEvaluations { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = PendingSet)]
    public SwitchParameter Pending { get; set; }

    private protected override void Process()
    {
        Require.Between(nameof(Count), Count, 1, MostTrials);
        Require.AtLeast(nameof(MaxEvaluations), MaxEvaluations, 1);
        Require.Between(nameof(Seed), Seed, -Seeds.Largest, Seeds.Largest);
        var problem = Named.Problem(Problem);
        var path = ResolveFilePath(Journal, nameof(Journal));
        var columns = new SheetColumns(problem);
        var trials = Pending
            ? JournalHistory.Read(path, Cancellation, problem).OpenTrials
            : new TrialRequest(problem, Seed, MaxEvaluations).Open(path, Count, WriteWarning, Cancellation);
        foreach (var trial in trials)
        {
            WriteObject(TrialRow.From(trial, columns));
        }
    }
}
