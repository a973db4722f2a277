using TwinkleGa.Core.Importance;
using TwinkleGa.Journals;
using TwinkleGa.Rows;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.Get, "GaImportance")]
[OutputType(TypeName)]
public sealed class GetGaImportanceCommand : GaCmdlet
{
    private const string TypeName = "TwinkleGa.Importance";

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    private protected override void Process()
    {
        var path = ResolveFilePath(Path, nameof(Path));
        var history = JournalHistory.Read(path, Cancellation);
        if (history.Header is not { } header)
        {
            WriteWarning($"The journal '{path}' is still empty, so nothing tells which variables matter.");
            return;
        }

        var results = history.Evaluations
            .Where(evaluation => !evaluation.Result.Failed && evaluation.IsAllowedIn(header.Space))
            .Select(evaluation => new ScoredPoint(evaluation.Point, evaluation.Result));
        var importance = VariableImportance.Estimate(header.ToProblem(), [.. results], Cancellation);
        foreach (var doubt in importance.Doubts)
        {
            WriteWarning(doubt);
        }

        foreach (var (variable, share) in header.Space.Variables.Zip(importance.Shares).OrderByDescending(pair => pair.Second))
        {
            WriteObject(new RowBuilder(TypeName).Add("Name", variable.Name).Add("Importance", share).Row);
        }
    }
}
