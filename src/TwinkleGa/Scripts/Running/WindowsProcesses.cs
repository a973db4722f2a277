using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace TwinkleGa.Scripts.Running;

/// <summary>
/// Finds the programs that descend from this process, also those whose parent has gone. To that end the process joins a job
/// object without limits, which its programs inherit. Elsewhere than on Windows every answer is empty.
/// </summary>
internal static class WindowsProcesses
{
    private const int MostPrograms = 16_384;

    private static readonly Lazy<nint> Job = new(JoinNewJob);

    /// <summary>Programs that start before the first call are never found.</summary>
    public static void StartTracking() => _ = Job.Value;

    /// <summary>The running programs, grouped by their oldest ancestor that still runs.</summary>
    public static ILookup<RunningProgram, RunningProgram> Families()
    {
        var programs = JobMembers().Where(id => id != Environment.ProcessId).Select(Describe).OfType<RunningProgram>()
            .ToDictionary(program => program.Id);
        return programs.Values.ToLookup(OldestAncestor);

        // A parent that is the younger has only been given the id of the real one.
        RunningProgram OldestAncestor(RunningProgram program) =>
            programs.TryGetValue(program.ParentId, out var parent) && parent.Started < program.Started ? OldestAncestor(parent) : program;
    }

    private static nint JoinNewJob()
    {
        const int ExtendedLimitInformation = 9;
        const int LimitFlagsOffset = 16;
        const int BreakawayAllowed = 0x800;
        if (!OperatingSystem.IsWindows())
        {
            return 0;
        }

        // Without this flag, a program that asks to leave its job would fail to start.
        var limits = new byte[Environment.Is64BitProcess ? 144 : 112];
        BitConverter.TryWriteBytes(limits.AsSpan(LimitFlagsOffset), BreakawayAllowed);
        var job = CreateJobObjectW(0, 0);
        using var self = Process.GetCurrentProcess();
        var hasJoined = SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length)
            && AssignProcessToJobObject(job, self.SafeHandle);
        return hasJoined ? job : 0;
    }

    private static int[] JobMembers()
    {
        const int BasicProcessIdList = 3;
        const int HeaderBytes = 2 * sizeof(int);
        if (Job.Value == 0)
        {
            return [];
        }

        // The header holds the number of members, and then the number that fitted into the list.
        var list = new byte[HeaderBytes + (MostPrograms * nint.Size)];
        _ = QueryInformationJobObject(Job.Value, BasicProcessIdList, list, list.Length, 0);
        var count = BitConverter.ToInt32(list, sizeof(int));
        return [.. Enumerable.Range(0, count).Select(index => BitConverter.ToInt32(list, HeaderBytes + (index * nint.Size)))];
    }

    /// <summary>Null for a program that has just ended, or is not ours to open.</summary>
    private static RunningProgram? Describe(int id)
    {
        const int BasicInformation = 0;
        const int ParentField = 5;
        try
        {
            using var process = Process.GetProcessById(id);
            var fields = new nint[ParentField + 1];
            var status = NtQueryInformationProcess(process.SafeHandle, BasicInformation, fields, fields.Length * nint.Size, 0);
            return status == 0 ? new RunningProgram(id, (int)fields[ParentField], process.StartTime.ToUniversalTime()) : null;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }

    [DllImport("kernel32.dll")]
    private static extern nint CreateJobObjectW(nint security, nint name);

    [DllImport("kernel32.dll")]
    private static extern bool SetInformationJobObject(nint job, int kind, byte[] information, int length);

    [DllImport("kernel32.dll")]
    private static extern bool AssignProcessToJobObject(nint job, SafeProcessHandle process);

    [DllImport("kernel32.dll")]
    private static extern bool QueryInformationJobObject(nint job, int kind, [Out] byte[] information, int length, nint written);

    [DllImport("ntdll.dll")]
    private static extern int NtQueryInformationProcess(
        SafeProcessHandle process, int kind, [Out] nint[] information, int length, nint written);

    internal sealed record RunningProgram(int Id, int ParentId, DateTime Started);
}
