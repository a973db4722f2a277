namespace TwinkleGa.Journals;

/// <summary>
/// Keeps a second writer out. The lock is on a file beside the journal, because on Unix the only lock that excludes
/// another writer also excludes every .NET reader. The system releases it when the process dies.
/// </summary>
internal static class JournalLock
{
    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static readonly int[] HeldByAnother = [11, 35, unchecked((int)0x80070020)];

    public static IDisposable Take(string path)
    {
        try
        {
            var real = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null;
            var lockPath = $"{real ?? path}.lock";

            // Ours is always empty, so one that holds anything is the user's, and stays.
            var options = new FileInfo(lockPath) is { Exists: true, Length: > 0 } ? FileOptions.None : FileOptions.DeleteOnClose;
            return File.OpenHandle(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, options);
        }
        catch (DirectoryNotFoundException error)
        {
            throw Fault.Of(FaultKind.ObjectNotFound, "InvalidPath",
                $"-Journal '{path}' is in a folder that does not exist; create the folder first.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw HeldByAnother.Contains(error.HResult) ? JournalFault.InUse(path, error) : JournalFault.Unwritable(path, error);
        }
    }
}
