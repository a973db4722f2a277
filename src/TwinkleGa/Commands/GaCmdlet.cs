namespace TwinkleGa.Commands;

/// <summary>Turns a stop into a cancellation token, and a fault into an error record.</summary>
public abstract class GaCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    private protected GaCmdlet()
    {
    }

    private protected CancellationToken Cancellation => _stop.Token;

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Guard(Begin);

    protected sealed override void ProcessRecord() => Guard(Process);

    protected sealed override void EndProcessing() => Guard(End);

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    /// <summary>A file's full path. It follows PowerShell's location, and brackets in it are literal.</summary>
    private protected string ResolveFilePath(string path, string parameter)
    {
        try
        {
            var resolved = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem"
                ? resolved
                : throw Fault.Argument("InvalidPath", $"-{parameter} '{path}' is in the {provider.Name} provider; it must be a file.");
        }
        catch (SessionStateException error)
        {
            throw Fault.Of(FaultKind.InvalidArgument, "InvalidPath", $"-{parameter} '{path}' is not a file's path: {error.Message}", error);
        }
    }

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (FaultException fault)
        {
            ThrowTerminatingError(new ErrorRecord(fault, fault.Id, Enum.Parse<ErrorCategory>(fault.Kind.ToString()), null));
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
