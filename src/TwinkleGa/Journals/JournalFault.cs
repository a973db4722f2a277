using System.Management.Automation.Language;

namespace TwinkleGa.Journals;

/// <summary>Why a journal cannot be used.</summary>
internal static class JournalFault
{
    private const string Untouched = "The file was left as it is.";

    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Fault.Of(FaultKind.ObjectNotFound, "JournalNotFound", $"The journal '{path}' does not exist.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = Directory.Exists(path) ? "It is a folder." : error.Message;
            throw Fault.Of(FaultKind.ReadError, "JournalUnreadable", $"The journal '{path}' cannot be read: {reason}", error);
        }
    }

    public static FaultException NotAJournal(string path) => Fault.Of(FaultKind.InvalidData, "NotAJournal",
        $"'{path}' is not a TwinkleGa journal: it does not start with a journal's header. {Untouched}");

    public static FaultException NotUtf8(string path) => Fault.Of(FaultKind.InvalidData, "NotAJournal",
        $"The journal '{path}' was saved as UTF-16 or UTF-32, as > does in Windows PowerShell, and must be UTF-8. {Untouched} "
        + $"Convert it with: (Get-Content -LiteralPath {Quote(path)}) | Set-Content -LiteralPath {Quote(path)} -Encoding utf8");

    public static FaultException TooNew(string path, int version) => Fault.Of(FaultKind.InvalidData, "JournalTooNew",
        $"The journal '{path}' has format version {version}, and this release reads up to {JournalVersion.Latest}. "
        + $"Update TwinkleGa. {Untouched}");

    public static FaultException Damaged(string path, long line, Exception cause)
    {
        var advice = line > 1 ? " Delete that line to go on with the rest." : "";
        return Fault.Of(FaultKind.InvalidData, "JournalDamaged",
            $"The journal '{path}' is damaged at line {line}.{advice} {Untouched} The cause: {cause.Message}", cause);
    }

    public static FaultException LineEndsLost(string path, long line) => Fault.Of(FaultKind.InvalidData, "JournalDamaged",
        $"The journal '{path}' is damaged at line {line}, which holds several records: their line ends were lost. "
        + $"Put each record on a line of its own to go on. {Untouched}");

    public static FaultException LineTooLong(string path, long line) => Fault.Of(FaultKind.LimitsExceeded, "JournalLineTooLong",
        $"Line {line} of the journal '{path}' is longer than the limit of {LineReader.MaxLineMebibytes} MiB. {Untouched}");

    public static FaultException RecordTooLong(string path) => Fault.Of(FaultKind.LimitsExceeded, "JournalLineTooLong",
        $"The next line of the journal '{path}' would be longer than the limit of {LineReader.MaxLineMebibytes} MiB, so it was not "
        + $"written. Keep large measurements and choices in files of their own. What the journal holds is safe.");

    public static FaultException UnstorableProblem(Exception cause) => Fault.Of(FaultKind.InvalidArgument, "JournalCannotHoldProblem",
        $"-Journal cannot store this problem so that it can be read again: {cause.Message}", cause);

    public static FaultException OfAnotherProblem(string path, string stored, IEnumerable<string> differences) =>
        Fault.Of(FaultKind.InvalidData, "JournalOfAnotherProblem",
            $"The journal '{path}' belongs to a different problem ({stored}), which differs in {string.Join(", ", differences)}. "
            + $"Undo the change, or give -Journal a new file. {Untouched} If its results still hold, "
            + $"give any new variable the -Default that they were measured with, and carry them over with: "
            + $"Import-GaJournal {Quote(path)} | Select-Object -ExcludeProperty Evaluation | "
            + $"Submit-GaTrial $problem -Journal new.jsonl");

    public static FaultException InUse(string path, Exception cause) => Fault.Of(FaultKind.ResourceBusy, "JournalInUse",
        $"The journal '{path}' is in use: another run is writing to it. Wait for that run, or give -Journal another file. "
        + $"Import-GaJournal can read it meanwhile.", cause);

    public static FaultException Unwritable(string path, Exception cause) => Fault.Of(FaultKind.WriteError, "JournalUnwritable",
        $"The journal '{path}' cannot be written: {cause.Message.TrimEnd('.')}. "
        + $"What it holds is safe, and the same command goes on from there once that is put right.", cause);

    private static string Quote(string path) => $"'{CodeGeneration.EscapeSingleQuotedStringContent(path)}'";
}
