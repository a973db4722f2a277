using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>Runs on the calling thread, where a script block shares the caller's state.</summary>
internal sealed class SerialStudyRunner : IStudyRunner
{
    public IEnumerable<GenerationReport> RunAll(IReadOnlyList<RunRequest> requests, Action<int> heartbeat, CancellationToken cancellation) =>
        requests.Select((request, finished) =>
        {
            heartbeat(finished);
            using var evaluator = new SerialEvaluator(request.Problem, cancellation);
            using var run = new Run(request, evaluator, cancellation, _ => heartbeat(finished));
            return run.Finish();
        });
}
