using System.ComponentModel;
using System.Diagnostics;

namespace TwinkleGa.Scripts.Running;

/// <summary>Kills programs with their descendants, and lets be those that are gone or out of reach.</summary>
internal static class ProgramKiller
{
    public static void Attempt(Action kill)
    {
        try
        {
            kill();
        }
        catch (Exception error)
            when (error is InvalidOperationException or ArgumentException or Win32Exception or AggregateException or IOException)
        {
            // It has ended by itself, or is not ours to kill.
        }
    }

    public static void Kill(int id, DateTime ifStartedAfter) => Attempt(() =>
    {
        using var process = Process.GetProcessById(id);
        if (process.StartTime.ToUniversalTime() >= ifStartedAfter)
        {
            process.Kill(entireProcessTree: true);
        }
    });

    public static void Kill(IEnumerable<WindowsProcesses.RunningProgram> programs)
    {
        // Parents go first, so that none starts another child when it sees one end.
        foreach (var program in programs.OrderBy(program => program.Started))
        {
            Kill(program.Id, program.Started);
        }
    }

    /// <summary>The orphans are what would keep the program's output open, and so its caller waiting.</summary>
    public static void KillWithOrphans(Process program, DateTime since)
    {
        var pipes = RunningPipeline.OutputPipes(program).Select(LinuxProcesses.NameOf).OfType<string>().ToList();
        Attempt(() => program.Kill(entireProcessTree: true));
        LinuxProcesses.WritingTo(pipes).ForEach(id => Kill(id, since));
        var orphans = WindowsProcesses.Families().Where(family => family.Key.ParentId == program.Id && family.Key.Started >= since);
        Kill(orphans.SelectMany(family => family));
    }
}
