using TwinkleGa.Journals;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsData.Import, "GaJournal")]
[OutputType(JournalRow.TypeName)]
public sealed class ImportGaJournalCommand : GaCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter Best { get; set; }

    private protected override void Process()
    {
        var path = ResolveFilePath(Path, nameof(Path));
        foreach (var row in Best ? ReadAnswer(path) : JournalRow.ReadAll(path, Cancellation))
        {
            WriteObject(row);
        }
    }

    private List<PSObject> ReadAnswer(string path)
    {
        var rows = JournalAnswer.Rows(JournalHistory.Read(path, Cancellation));
        if (rows.Count == 0)
        {
            WriteWarning($"The journal '{path}' has no answer yet: it holds no successful result within the variables' ranges.");
        }

        return rows;
    }
}
