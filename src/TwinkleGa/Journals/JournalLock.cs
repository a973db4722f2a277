using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Win32.SafeHandles;

namespace TwinkleGa.Journals;

/// <summary>
/// Keeps a second writer out. The lock is on a file beside the journal, because on Unix the only lock that excludes
/// another writer also excludes every .NET reader. The system releases it when the process dies.
/// </summary>
internal sealed class JournalLock : IDisposable
{
    private const int LongestPauseMilliseconds = 50;

    /// <summary>Longer than a request or a submission usually keeps the lock.</summary>
    private static readonly TimeSpan BriefWait = TimeSpan.FromSeconds(2);

    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation and pending deletion.
    private static readonly int[] HeldByAnother = [11, 35, unchecked((int)0x80070020), unchecked((int)0x8007012F)];

    private static readonly ConcurrentDictionary<string, Thread> Holders = new(StringComparer.OrdinalIgnoreCase);

    private readonly string _lockPath;
    private readonly SafeFileHandle _file;

    private JournalLock(string path, string lockPath, SafeFileHandle file)
    {
        JournalPath = path;
        _lockPath = lockPath;
        _file = file;
        Holders[lockPath] = Thread.CurrentThread;
    }

    public string JournalPath { get; }

    /// <summary>For a run, which waits out a request or a submission, but not another run.</summary>
    public static JournalLock Take(string path, Action<string> warn, CancellationToken cancellation) =>
        Acquire(path, onLongWait: cause => throw JournalFault.InUse(path, cause), cancellation).Checked(warn);

    /// <summary>Waits for as long as it takes, since giving up could lose a result that took hours.</summary>
    public static JournalLock WaitFor(string path, Action<string> warn, CancellationToken cancellation)
    {
        var waiting = $"The journal '{path}' is in use by another command. This one waits for its turn; Ctrl+C ends the wait.";
        return Acquire(path, onLongWait: _ => warn(waiting), cancellation).Checked(warn);
    }

    public void Dispose()
    {
        Holders.TryRemove(_lockPath, out _);
        _file.Dispose();
    }

    private static JournalLock Acquire(string path, Action<Exception> onLongWait, CancellationToken cancellation)
    {
        var lockPath = JournalFault.Reading(path, () => LockPathOf(path));
        var clock = Stopwatch.StartNew();
        var isLongWait = false;
        var lastHeld = TimeSpan.Zero;
        while (true)
        {
            try
            {
                return new JournalLock(path, lockPath, Open(lockPath));
            }
            catch (IOException error) when (HeldByAnother.Contains(error.HResult))
            {
                // A run further up this pipeline cannot end while this command waits.
                if (Holders.GetValueOrDefault(lockPath) == Thread.CurrentThread)
                {
                    throw JournalFault.InUse(path, error);
                }

                lastHeld = clock.Elapsed;
                if (lastHeld > BriefWait && !isLongWait)
                {
                    isLongWait = true;
                    onLongWait(error);
                }
            }
            catch (UnauthorizedAccessException) when (OperatingSystem.IsWindows() && clock.Elapsed - lastHeld < BriefWait)
            {
                // Windows also denies access for the moment in which the last holder's file is being deleted.
            }
            catch (DirectoryNotFoundException error)
            {
                throw Fault.Of(FaultKind.ObjectNotFound, "InvalidPath",
                    $"-Journal '{path}' is in a folder that does not exist; create the folder first.", error);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw JournalFault.Unwritable(path, error);
            }

            // A random pause keeps the waiters from trying in step.
            cancellation.WaitHandle.WaitOne(Random.Shared.Next(1, LongestPauseMilliseconds));
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static string LockPathOf(string path)
    {
        var target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null;
        return $"{target ?? path}.lock";
    }

    private static SafeFileHandle Open(string lockPath)
    {
        // Ours is always empty, so one that holds anything is the user's.
        var stays = new FileInfo(lockPath) is { Exists: true, Length: > 0 } || IsOnUnixNetworkMount(lockPath);
        var options = stays ? FileOptions.None : FileOptions.DeleteOnClose;
        return File.OpenHandle(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, options);
    }

    /// <summary>There a machine may remember a deleted file's name, and lock the old file while another locks a new one.</summary>
    private static bool IsOnUnixNetworkMount(string lockPath) =>
        !OperatingSystem.IsWindows() && new DriveInfo(Path.GetDirectoryName(lockPath)!).DriveType == DriveType.Network;

    /// <summary>On Unix, .NET goes on in silence where a file system cannot lock.</summary>
    private JournalLock Checked(Action<string> warn)
    {
        try
        {
            File.OpenHandle(_lockPath, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return this;
        }

        // It guards nothing, and the warning may stop the command.
        Dispose();
        warn($"The file system of '{JournalPath}' does not lock files. Two commands that write to this journal at once would damage it.");
        return this;
    }
}
