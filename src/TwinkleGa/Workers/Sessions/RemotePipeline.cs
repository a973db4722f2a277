using System.Collections.Concurrent;
using System.Management.Automation.Runspaces;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers.Sessions;

/// <summary>A session has died, or cannot serve.</summary>
internal sealed class SessionLostException(string reason, Exception? cause = null) : Exception(reason, cause);

/// <summary>One script running in a session, which gives one output for each input. All that it makes ends with it.</summary>
internal sealed class RemotePipeline : IDisposable
{
    // The session answers several times a second however slow the objective, so silence means a machine that is gone.
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan InterruptedCloseTimeout = TimeSpan.FromSeconds(1.5);

    private readonly PowerShell _shell = PowerShell.Create();
    private readonly PSDataCollection<string> _input = [];
    private readonly PSDataCollection<PSObject> _output = [];
    private readonly BlockingCollection<PSObject?> _replies = [];
    private readonly IAsyncResult _running;
    private readonly Action<Notice> _warn;
    private readonly CancellationToken _interruption;

    /// <param name="interruption">Cuts short the wait for the session to be free again.</param>
    public RemotePipeline(PSSession session, string script, object?[] arguments, Action<Notice> warn, CancellationToken interruption)
    {
        ForgivingPipe.Install(session);
        _shell.Runspace = session.Runspace;
        _warn = warn;
        _interruption = interruption;
        _shell.AddScript(script, useLocalScope: true).AddParameters(arguments);
        _output.DataAdded += (_, _) => _output.ReadAll().ToList().ForEach(_replies.Add);
        try
        {
            _running = _shell.BeginInvoke(_input, _output, null, _ => _replies.Add(null), null);
        }
        catch (Exception error) when (IsLoss(error))
        {
            _shell.Dispose();
            throw new SessionLostException(error.Message, error);
        }
    }

    public string Ask(string request, CancellationToken cancellation)
    {
        try
        {
            _input.Add(request);
        }
        catch (Exception error) when (IsLoss(error))
        {
            throw Lost(error.Message);
        }

        return _replies.TryTake(out var reply, (int)ReplyTimeout.TotalMilliseconds, cancellation)
            ? reply?.ToString() ?? throw Lost("It ended its work early.")
            : throw Lost($"It has not answered for {ReplyTimeout.TotalMinutes} minutes.");
    }

    public void Dispose()
    {
        try
        {
            _input.Complete();
        }
        catch (Exception error) when (IsLoss(error))
        {
            // There is nobody left to tell.
        }

        WaitHandle.WaitAny([_running.AsyncWaitHandle, _interruption.WaitHandle], CloseTimeout);
        var giveUp = DateTime.UtcNow + CleanUp.Longest + CloseTimeout;
        while (DateTime.UtcNow < giveUp && _replies.TryTake(out var word, _running.IsCompleted ? TimeSpan.Zero : InterruptedCloseTimeout))
        {
            if (word?.ToString() == RemoteEndpoint.CutOff)
            {
                _warn(Notice.Of(CleanUp.CutOff));
            }
        }

        if (_running.IsCompleted)
        {
            _shell.Dispose();
        }
        else
        {
            // Disposing waits for the session, which may never answer.
            _ = Task.Run(_shell.Dispose);
        }
    }

    private static bool IsLoss(Exception error) => error is RuntimeException or InvalidOperationException
        or InvalidRunspaceStateException or InvalidRunspacePoolStateException or IOException;

    private SessionLostException Lost(string otherwise) =>
        new(_shell.InvocationStateInfo.Reason?.Message ?? _shell.Streams.Error.FirstOrDefault()?.ToString() ?? otherwise);
}
