using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Rows;

/// <summary>Takes the rows of a study back. A run is its last row, so earlier generations are passed over.</summary>
internal sealed class StudyRows
{
    private readonly RunCollection _finished = new();
    private readonly Dictionary<(string, string, long), (string Problem, string Variant, long Seed)> _begun = [];

    public long Count { get; private set; }

    public void Add(PSObject source)
    {
        Count++;
        var row = new RowReader(source, Count);
        if (row.IsBlank)
        {
            return;
        }

        if (row.EndsRun)
        {
            if (RowOrigin.Of<GenerationReport>(source) is { } live)
            {
                Study.RequireReference(live.Request.Problem);
            }

            _finished.Add(row.Outcome());
        }
        else
        {
            var run = (row.Text("Problem"), row.Text("Variant"), row.Whole("Seed"));
            _begun.TryAdd(KeyOf(run), run);
        }
    }

    public List<VariantSummary> Summarize(string? baseline, Action<string> warn)
    {
        if (_finished.Runs.Count == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NoFinishedRun",
                $"None of the {Count} rows of -InputObject has a StopReason; give each run's last row, as -PerRun and -Final write it.");
        }

        foreach (var run in _finished.Runs)
        {
            _begun.Remove(KeyOf((run.Problem, run.Variant, run.Seed)));
        }

        if (_begun.Count > 0)
        {
            var (problem, variant, seed) = _begun.Values.First();
            warn(Invariant.Text(
                $"Runs without a last row are left out: {_begun.Count} in all, such as {variant} on {problem} with seed {seed}."));
        }

        if (_finished.RepeatWarning is { } repeats)
        {
            warn(repeats);
        }

        return [.. _finished.ByProblem().SelectMany(runs => VariantRanking.Summarize(runs, baseline))];
    }

    private static (string, string, long) KeyOf((string Problem, string Variant, long Seed) run) =>
        (run.Problem.ToUpperInvariant(), run.Variant.ToUpperInvariant(), run.Seed);
}
