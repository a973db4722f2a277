using TwinkleGa.Arguments;
using TwinkleGa.Journals;
using TwinkleGa.Reports;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsData.Export, "GaReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportGaReportCommand : GaCmdlet
{
    private AtomicFile _file = null!;
    private ReportRows _rows = null!;
    private bool _isChart;

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    [ValidateNotNullOrEmpty]
    public object[] Problem { get; set; } = [];

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void Begin()
    {
        _file = new AtomicFile(ResolveFilePath(Path, nameof(Path)), mayReplace: !NoClobber);
        _isChart = System.IO.Path.GetExtension(_file.FullPath).ToUpperInvariant() switch
        {
            ".SVG" => true,
            ".HTML" or ".HTM" => false,
            _ => throw Fault.Argument("UnknownReportFormat", $"-Path is '{Path}'; it must end in .html for a page, or .svg for a chart."),
        };
        _file.Check();
        RefuseJournal();
        _rows = new ReportRows([.. Problem.Select(Named.Problem)]);
    }

    private protected override void Process()
    {
        foreach (var row in InputObject)
        {
            Cancellation.ThrowIfCancellationRequested();
            _rows.Add(row);
        }
    }

    private protected override void End()
    {
        using var rows = _rows;
        var report = new Report(rows.Finish(WriteWarning), WriteWarning, Cancellation);
        if (ShouldProcess(_file.FullPath, "Write report"))
        {
            // A run upstream may have started its journal since.
            RefuseJournal();
            _file.Write(_isChart ? report.ToSvg() : report.ToHtml());
            if (PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([_file.FullPath], force: true, literalPath: true), enumerateCollection: true);
            }
        }
    }

    private void RefuseJournal()
    {
        if (JournalReader.IsJournal(_file.FullPath))
        {
            throw Fault.Of(FaultKind.WriteError, "ReportNotWritten",
                $"-Path '{_file.FullPath}' is a journal, whose results would be lost. Choose another name.");
        }
    }
}
