using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TwinkleGa.Journals;

/// <summary>What a journal needs of its file, and .NET does not give on Linux.</summary>
internal static class JournalFile
{
    private const int Interrupted = 4;
    private const int LockRemoval = 8;

    // EINVAL, EROFS and ENOTSUP: this kind of file has no disk to reach.
    private static readonly int[] CannotSync = [22, 30, 95];

    /// <summary>.NET's own FlushToDisk takes a failed fsync for a success.</summary>
    public static void FlushToDisk(SafeFileHandle file)
    {
        if (!OperatingSystem.IsLinux())
        {
            RandomAccess.FlushToDisk(file);
            return;
        }

        int error;
        do
        {
            error = Sync(file) == 0 ? 0 : Marshal.GetLastPInvokeError();
        }
        while (error == Interrupted);

        if (error != 0 && !CannotSync.Contains(error))
        {
            throw new IOException($"Its latest lines may not be on the disk ({Marshal.GetPInvokeErrorMessage(error)}).", error);
        }
    }

    /// <summary>.NET gives every reader a shared lock, and on an SMB mount that makes every write fail.</summary>
    public static FileStream OpenWithoutLock(string path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (OperatingSystem.IsLinux())
        {
            // It fails only where no lock could be taken either.
            _ = Lock(file.SafeFileHandle, LockRemoval);
        }

        return file;
    }

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Sync(SafeFileHandle file);

    [DllImport("libc", EntryPoint = "flock")]
    private static extern int Lock(SafeFileHandle file, int operation);
}
