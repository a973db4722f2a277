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

    // A part begins with one of these.
    private const string Continued = "+";
    private const string Last = ".";

    private static readonly ConcurrentDictionary<string, RemoteEndpoint> Waiting = new();

    private readonly StringBuilder _request = new();
    private Queue<string> _reply = [];

    /// <summary>The session's script calls this by reflection, and can name none of our types.</summary>
    public static (Func<string, string> Receive, Action Leave) Open(string id, int workers, string location)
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

    private void Leave()
    {
        if (!Waiting.ContainsKey(id))
        {
            worker.Dispose();
        }
    }
}
