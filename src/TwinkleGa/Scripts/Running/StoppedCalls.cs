namespace TwinkleGa.Scripts.Running;

/// <summary>
/// Kills the programs of stopped calls on Windows, which does not record the thread that started a program. One that started
/// during a stopped call is taken for that call's, as soon as every other call that could have started it has ended or been stopped.
/// </summary>
internal static class StoppedCalls
{
    private static readonly object Gate = new();
    private static readonly List<Period> Unsettled = [];
    private static volatile bool _hasUnsettled;

    /// <param name="thread">The managed thread of the call that has just been stopped.</param>
    public static void Add(int thread, DateTime since)
    {
        lock (Gate)
        {
            Unsettled.Add(new Period(thread, since, DateTime.UtcNow));
            _hasUnsettled = true;
            Settle();
        }
    }

    /// <summary>Due whenever a call has ended, and nearly free unless a program is in doubt.</summary>
    public static void Settle()
    {
        if (!_hasUnsettled)
        {
            return;
        }

        lock (Gate)
        {
            var families = WindowsProcesses.Families();
            Unsettled.RemoveAll(period => KillUnclaimed(period, families));
            _hasUnsettled = Unsettled.Count > 0;
        }
    }

    /// <summary>Says whether that leaves no program of the period.</summary>
    private static bool KillUnclaimed(Period period, ILookup<WindowsProcesses.RunningProgram, WindowsProcesses.RunningProgram> families)
    {
        // A call on the same thread can only be one that encloses the stopped call, and waits for it.
        var claimedFrom = ProgramWatch.All.Where(watch => watch.Thread != period.Thread).Min(watch => watch.ClaimsSince)
            ?? DateTime.MaxValue;
        var suspects = families.Where(family => family.Key.Started >= period.Since && family.Key.Started <= period.Until).ToList();
        foreach (var family in suspects.Where(family => family.Key.Started < claimedFrom))
        {
            ProgramKiller.Kill(family);
        }

        return suspects.TrueForAll(family => family.Key.Started < claimedFrom);
    }

    private sealed record Period(int Thread, DateTime Since, DateTime Until);
}
