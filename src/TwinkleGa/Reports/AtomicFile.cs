namespace TwinkleGa.Reports;

/// <summary>A file that is written whole or not at all.</summary>
internal sealed class AtomicFile(string path, bool mayReplace)
{
    private const int Attempts = 10;
    private const int PauseMilliseconds = 100;

    public string FullPath => path;

    /// <summary>Refuses what is sure to fail, so that a long study upstream need not run first.</summary>
    public void Check()
    {
        if (!mayReplace && File.Exists(path))
        {
            throw Fault.Of(FaultKind.ResourceExists, "FileExists",
                $"-Path '{path}' exists, and -NoClobber keeps it. Choose another name, or leave out -NoClobber.");
        }

        if (Directory.Exists(path))
        {
            throw CannotWrite("it is a folder.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw CannotWrite("its folder does not exist.");
        }

        if (File.Exists(path) && new FileInfo(path).IsReadOnly)
        {
            throw CannotWrite("it is read-only.");
        }
    }

    public void Write(string text)
    {
        Check();
        string? draft = null;
        try
        {
            // The draft lies beside the file itself, not a link to it, so that one rename puts it in place.
            var file = new FileInfo(path);
            var target = file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
            File.WriteAllText(draft, text);
            if (File.Exists(target) && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            if (!TryMove(draft, target))
            {
                var spare = SpareName(target);
                File.Move(draft, spare);
                throw CannotWrite($"another program has it open, or it is protected. The report is in '{spare}' instead.");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last of these is how .NET reports a limit on the size of files.
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw CannotWrite(error.Message, error);
        }
    }

    private static string SpareName(string target) => Enumerable.Range(2, int.MaxValue - 2)
        .Select(number => FormattableString.Invariant($"{Path.ChangeExtension(target, null)} ({number}){Path.GetExtension(target)}"))
        .First(name => !Path.Exists(name));

    /// <summary>Windows replaces no file that is open. A virus scanner or a preview soon lets go of it, but an editor may not.</summary>
    private bool TryMove(string draft, string target)
    {
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            try
            {
                File.Move(draft, target, mayReplace);
                return true;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && mayReplace && File.Exists(target))
            {
                Thread.Sleep(PauseMilliseconds);
            }
        }

        return false;
    }

    private FaultException CannotWrite(string reason, Exception? cause = null) =>
        Fault.Of(FaultKind.WriteError, "ReportNotWritten", $"-Path '{path}' cannot be written: {reason}", cause);
}
