using System.Collections.Concurrent;
using System.Text;

namespace TwinkleGa.Workers.Sessions;

/// <summary>A session's end of a channel: it joins the parts of each request for its worker, and splits the replies.</summary>
internal sealed class RemoteEndpoint(string id, RemoteWorker worker)
{
    public const int PartLength = 1_000_000;

    /// <summary>Asks for more of the reply.</summary>
    public const string NextPart = "next";

    /// <summary>Asks the endpoint to outlive its present pipeline.</summary>
    public const string AwaitSuccessor = "await";

    /// <summary>The last word of an endpoint one of whose workers did not finish its finally block.</summary>
    public const string CutOff = "cut off";

    private const string StillLeaving = "leaving";
    private const int LeavingPollMilliseconds = 250;

    // A part begins with one of these.
    private const string Continued = "+";
    private const string Last = ".";

    private static readonly ConcurrentDictionary<string, RemoteEndpoint> Waiting = new();

    private readonly StringBuilder _request = new();
    private Queue<string> _reply = [];
    private Task? _leaving;

    /// <summary>The session's script calls this by reflection, and can name none of our types.</summary>
    public static (Func<string, string> Receive, Func<IEnumerable<string>> Leave) Open(string id, int workers, string location)
    {
        var endpoint = Waiting.TryRemove(id, out var waiting) ? waiting : new RemoteEndpoint(id, new RemoteWorker(workers, location));
        return (endpoint.Receive, endpoint.Leave);
    }

    public static IEnumerable<string> Split(string message)
    {
        var start = 0;
        for (; message.Length - start > PartLength; start += PartLength)
        {
            yield return string.Concat(Continued, message.AsSpan(start, PartLength));
        }

        yield return string.Concat(Last, message.AsSpan(start));
    }

    /// <summary>Says whether the message is now whole.</summary>
    public static bool Append(StringBuilder message, string part)
    {
        message.Append(part.AsSpan(Last.Length));
        return part.StartsWith(Last, StringComparison.Ordinal);
    }

    private string Receive(string part)
    {
        if (part == NextPart)
        {
            return _reply.Dequeue();
        }

        if (part == AwaitSuccessor)
        {
            Waiting[id] = this;
            return "";
        }

        if (!Append(_request, part))
        {
            return "";
        }

        _reply = new Queue<string>(Split(worker.Exchange(_request.ToString())));
        _request.Clear();
        return _reply.Dequeue();
    }

    /// <summary>Stops the workers. It gives signs of life while they clean up, so that the caller waits.</summary>
    private IEnumerable<string> Leave()
    {
        _leaving ??= Waiting.ContainsKey(id) ? null : Task.Run(worker.Dispose);
        while (_leaving?.Wait(LeavingPollMilliseconds) == false)
        {
            yield return StillLeaving;
        }

        if (_leaving is not null && worker.WasCleanUpCutOff)
        {
            yield return CutOff;
        }
    }
}
