using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Workers.Sessions;

// What the two sides of a session say to each other, as JSON text in one remote pipeline. Both run the same assemblies.

internal sealed record WorkerSetup(ProblemJson Problem, CallOptions Options, WorkingLocation WorkingLocation);

/// <summary>New jobs, and how long the session may wait for a result before it answers without one.</summary>
internal sealed record Request(JobJson[] Jobs, int WaitMilliseconds);

/// <param name="Fault">Why the session cannot work on this problem at all.</param>
internal sealed record Reply(List<ResultJson> Results, List<Notice> Notices, FaultJson? Fault = null);

internal sealed record JobJson(
    int Index, double[]? Point = null, bool WantsResiduals = false, VariantJson? Variant = null, long Seed = 0, StopRules? Rules = null,
    Pruner? Pruner = null);

internal sealed record ResultJson(
    int Index, string? Evaluation = null, double[]? Residuals = null, GenerationReport? Report = null, FaultJson? Fault = null);

internal sealed record FaultJson(string Id, FaultKind Kind, string Message)
{
    public static FaultJson Of(Exception error) => error is FaultException fault
        ? new(fault.Id, fault.Kind, fault.Message)
        : new("SessionFailed", FaultKind.InvalidOperation, $"{error.GetType().Name}: {error.Message}");

    public FaultException ToFault(string session) => new(Id, Kind, $"{Message} (in the session {session})");
}
