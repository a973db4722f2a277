using System.Management.Automation.Runspaces;

namespace TwinkleGa.Workers.Sessions;

/// <summary>The sessions that still serve a cmdlet, over all of its problems. Only the cmdlet's own thread may use it.</summary>
internal sealed class LiveSessions(IEnumerable<PSSession> sessions)
{
    private readonly List<PSSession> _alive = [.. sessions.DistinctBy(session => session.InstanceId)];

    public IReadOnlyList<PSSession> Alive => _alive;

    public static string NameOf(PSSession session) => $"{session.Name} on {session.ComputerName}";

    /// <summary>Gives the warning for the loss, or throws when that was the last session.</summary>
    public Notice Remove(PSSession session, SessionLostException loss)
    {
        var reason = loss.Message.ReplaceLineEndings(" ").Trim();
        _alive.Remove(session);
        if (_alive.Count > 0)
        {
            return new Notice(NoticeKind.Warning, $"The session {NameOf(session)} is lost, and its work goes to the others: {reason}");
        }

        const string Advice = "If the run has a -Journal, it is whole, and the same command goes on from it with new sessions.";
        throw Fault.Of(FaultKind.ResourceUnavailable, "AllSessionsLost",
            $"All sessions are lost; the last was {NameOf(session)}: {reason} {Advice}", loss);
    }
}
