using TwinkleGa.Core.Runs;
using TwinkleGa.Core.Studies;

namespace TwinkleGa.Rows;

/// <summary>Takes the rows of a study back. A run is its last row, so earlier generations are passed over.</summary>
internal sealed class StudyRows
{
    private readonly RunCollection _finished = new();
    private readonly HashSet<(string Problem, string Variant, long Seed)> _begun = [];

    public long Count { get; private set; }

    public void Add(PSObject source)
    {
        Count++;
        var row = new RowReader(source, Count);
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
            _begun.Add((row.Text("Problem"), row.Text("Variant"), row.Whole("Seed")));
        }
    }

    public List<VariantSummary> Summarize(string? baseline, Action<string> warn)
    {
        if (_finished.Runs.Count == 0)
        {
            throw Fault.Of(FaultKind.InvalidData, "NoFinishedRun",
                $"None of the {Count} rows of -InputObject has a StopReason; give each run's last row, as -PerRun and -Final write it.");
        }

        _begun.ExceptWith(_finished.Runs.Select(run => (run.Problem, run.Variant, run.Seed)));
        if (_begun.Count > 0)
        {
            var (problem, variant, seed) = _begun.First();
            warn(Invariant.Text(
                $"Runs without a last row are left out: {_begun.Count} in all, such as {variant} on {problem} with seed {seed}."));
        }

        if (_finished.RepeatWarning is { } repeats)
        {
            warn(repeats);
        }

        return [.. _finished.ByProblem().SelectMany(runs => VariantRanking.Summarize(runs, baseline))];
    }
}
