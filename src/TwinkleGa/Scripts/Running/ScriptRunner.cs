using System.Management.Automation.Runspaces;

namespace TwinkleGa.Scripts.Running;

/// <summary>Gives one thread's calls of script blocks a runspace, and a way to be stopped.</summary>
internal sealed class ScriptRunner : IDisposable
{
    private readonly CancellationToken _cancellation;
    private readonly bool _needsRunspace = Runspace.DefaultRunspace is null;
    private readonly CallOptions _options;
    private readonly ProgramWatch? _watch;
    private readonly bool _mayRunPrograms;
    private ProgramWatch? _ownWatch;
    private ProgramErrors? _errors;
    private Runspace? _ownRunspace;

    /// <param name="cancellation">
    /// Whoever owns this thread's pipeline stops it, so this matters only to a call that gets a pipeline of its own.
    /// </param>
    public ScriptRunner(bool mayWriteMessages, CallOptions options, CancellationToken cancellation)
    {
        _options = options;
        _cancellation = cancellation;
        _mayRunPrograms = mayWriteMessages;
        var needsOwnPipeline = options.TimeoutSeconds is not null || options.StopsEarly || (options.RelaysMessages && mayWriteMessages);
        _watch = !needsOwnPipeline && RunningPipeline.Current is { } pipeline ? new ProgramWatch(pipeline, options.Relay) : null;
    }

    public object? Run(Func<object?> call) => _watch is null ? RunAlone(call) : Run(call, _watch);

    /// <inheritdoc cref="ProgramWatch.Interrupt"/>
    /// <remarks>Only a call that has a pipeline of its own can be stopped so. Any other goes on.</remarks>
    public void Interrupt() => _ownWatch?.Interrupt();

    public void Dispose()
    {
        _watch?.Dispose();
        _errors?.Dispose();
        _ownRunspace?.Dispose();
    }

    private object? Run(Func<object?> call, ProgramWatch watch) => _mayRunPrograms ? RunPrograms(call, watch) : watch.Run(call);

    private object? RunPrograms(Func<object?> call, ProgramWatch watch) => watch.Run(() => (_errors ??= new()).During(call));

    private object? RunAlone(Func<object?> call)
    {
        var outer = _needsRunspace ? null : RunningPipeline.Current;
        var runspace = _needsRunspace ? _ownRunspace ??= StoppablePipeline.OpenRunspace() : Runspace.DefaultRunspace;
        object? output = null;
        try
        {
            StoppablePipeline.Run(outer is null ? runspace : null, _ =>
            {
                using var watch = _ownWatch = new ProgramWatch(RunningPipeline.Current!, _options.Relay);
                output = Run(call, watch);
            }, _options.Relay, _cancellation);
            return output;
        }
        finally
        {
            outer?.AwaitSignal();
        }
    }
}
