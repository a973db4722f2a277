using TwinkleGa.Core.Fitting;
using TwinkleGa.Data.FitRows;
using TwinkleGa.Data.Tables;
using TwinkleGa.Fits;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsCommon.Get, "GaPrediction")]
[OutputType(PredictionRows.TypeName)]
public sealed class GetGaPredictionCommand : FitCmdlet
{
    [Parameter]
    [AllowNull]
    [AllowEmptyCollection]
    public object? Data { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    [Parameter]
    public string? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    private protected override void Write(ProblemDefinition problem, FitAnalysis analysis)
    {
        var isOwn = !MyInvocation.BoundParameters.ContainsKey(nameof(Data));
        var format = TableFormat.From(Delimiter, Encoding, Culture, Worksheet);
        var source = new TableSource(Data, format, path => ResolveFilePath(path, nameof(Data)));
        var rows = isOwn ? NewRows.Of(analysis.Data) : NewRows.Read(analysis.Data, source, new ReadDisplay(this), Cancellation);
        var isSetAside = isOwn && analysis.Data.Outliers is not null ? analysis.IsSetAside : null;
        foreach (var row in new PredictionRows(analysis.Data, rows, isSetAside, WriteWarning).List(analysis, ConfidenceLevel))
        {
            WriteObject(row);
        }
    }
}
