namespace TwinkleGa.Core;

internal enum FaultKind
{
    InvalidArgument,
    InvalidData,
    InvalidResult,
    InvalidOperation,
    ObjectNotFound,
    LimitsExceeded,
    ResourceExists,
    ResourceBusy,
    ResourceUnavailable,
    ReadError,
    WriteError,
}

/// <summary>An error that a user can act on. Its id is part of the public contract.</summary>
internal sealed class FaultException(string id, FaultKind kind, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public string Id => id;

    public FaultKind Kind => kind;
}

/// <summary>Makes faults whose numbers read the same under every culture.</summary>
internal static class Fault
{
    public static FaultException Of(FaultKind kind, string id, Invariant message, Exception? cause = null) =>
        new(id, kind, Invariant.Text(message), cause);

    public static FaultException Argument(string id, Invariant message) => Of(FaultKind.InvalidArgument, id, message);

    /// <summary>For what the caller can do without: the result, or the fallback where a fault stops it.</summary>
    public static T? OrElse<T>(Func<T?> attempt, T? fallback = default)
    {
        try
        {
            return attempt();
        }
        catch (FaultException)
        {
            return fallback;
        }
    }
}
