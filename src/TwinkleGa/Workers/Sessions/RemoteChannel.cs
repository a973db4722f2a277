using System.Text;

namespace TwinkleGa.Workers.Sessions;

/// <summary>
/// Exchanges any number of messages, of any length, with a <see cref="RemoteEndpoint"/>. WinRM takes 10 MB for an object and 50 MB
/// for a command, so messages travel in parts, and a new pipeline takes over before the present one has carried too much.
/// </summary>
/// <param name="first">The pipeline that has opened the endpoint.</param>
/// <param name="reopen">Starts another pipeline to the same endpoint.</param>
internal sealed class RemoteChannel(RemotePipeline first, Func<RemotePipeline> reopen) : IDisposable
{
    // At worst a character travels as an escape such as _x000A_.
    private const int MostBytesPerCharacter = 7;
    private const int MostEnvelopeBytes = 200;
    private const int MostPartBytes = (RemoteEndpoint.PartLength * MostBytesPerCharacter) + MostEnvelopeBytes;

    // Leaves room for the assemblies, which go with the first pipeline as one object.
    private const int PipelineBytes = 40_000_000 - MostPartBytes;

    private RemotePipeline? _pipeline = first;
    private long _carriedBytes;

    public string Ask(string request, CancellationToken cancellation)
    {
        var answer = "";
        foreach (var part in RemoteEndpoint.Split(request))
        {
            answer = Send(part, cancellation);
        }

        var reply = new StringBuilder();
        while (!RemoteEndpoint.Append(reply, answer))
        {
            answer = Send(RemoteEndpoint.NextPart, cancellation);
        }

        return reply.ToString();
    }

    public void Dispose() => _pipeline?.Dispose();

    private string Send(string part, CancellationToken cancellation)
    {
        if (_carriedBytes > PipelineBytes)
        {
            Renew();
        }

        var answer = _pipeline!.Ask(part, cancellation);
        _carriedBytes += (Math.Max(part.Length, answer.Length) * MostBytesPerCharacter) + MostEnvelopeBytes;
        return answer;
    }

    /// <summary>This cannot be cancelled: an endpoint without a pipeline would have nobody to stop its workers.</summary>
    private void Renew()
    {
        _pipeline!.Ask(RemoteEndpoint.AwaitSuccessor, CancellationToken.None);
        _pipeline.Dispose();
        _pipeline = null;
        _pipeline = reopen();
        _carriedBytes = 0;
    }
}
