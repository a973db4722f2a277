using TwinkleGa.Journals;
using TwinkleGa.Packing;

namespace TwinkleGa.Commands;

[Cmdlet(VerbsData.Import, "GaJournal")]
[OutputType(JournalRow.TypeName)]
public sealed class ImportGaJournalCommand : GaCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    private protected override void Process()
    {
        using var reader = new JournalReader(ResolveFilePath(Path, nameof(Path)));
        if (reader.ReadHeader() is { } header)
        {
            var evaluations = reader.ReadRecords(header).OfType<EvaluationRecord>();
            foreach (var row in JournalRow.ListAll(header, evaluations))
            {
                WriteObject(row);
            }
        }
    }
}
