using TwinkleGa.Arguments;
using TwinkleGa.ByHand;
using TwinkleGa.Journals;
using TwinkleGa.Packing;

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

        // The rows are written once the journal is free, since the next command may need it.
        foreach (var trial in Pending ? JournalHistory.Read(path, Cancellation, problem).OpenTrials : OpenNewTrials(problem, path))
        {
            WriteObject(TrialRow.From(trial, columns));
        }
    }

    private List<OpenTrial> OpenNewTrials(ProblemDefinition problem, string path)
    {
        using var journal = new SharedJournal(path, problem, WriteWarning, Cancellation);
        var history = journal.History;
        var request = TrialSearch.RequestFor(problem, history, Seed, MaxEvaluations);
        var planned = request.Rules.MaxEvaluations;
        var used = history.Evaluations.Count + history.OpenTrials.Count();
        var wanted = (int)Math.Clamp(planned - used ?? Count, 0, Count);
        var points = wanted > 0 ? TrialSearch.Propose(request, history, wanted, Cancellation) : [];
        var trials = points.Select((point, index) => new OpenTrial(history.LargestNumber + 1 + index, point)).ToList();
        journal.Store(request, writer =>
        {
            if (planned is { } total && total != history.PlannedTotal)
            {
                writer.Append(new JournalPlan(total).ToJson());
            }

            trials.ForEach(trial => writer.AppendOpenTrial(trial.Number, trial.Point));
        });

        if (trials.Count < Count)
        {
            var reason = trials.Count < wanted
                ? "The search has converged, or every point is tried or open."
                : Invariant.Text($"The planned total of {planned} is reached; give a larger -MaxEvaluations to go on.");
            WriteWarning(Invariant.Text($"New trials: {trials.Count} of {Count}. {reason} -Pending lists the open ones."));
        }

        return trials;
    }
}
