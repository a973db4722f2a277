using TwinkleGa.Core.Drivers;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>Runs on the calling thread, where a script block shares the caller's state.</summary>
/// <param name="scored">Scores in place of the requests' own problem: the same one, with a guard around it.</param>
internal sealed class SerialStudyRunner(ProblemDefinition? scored = null) : IStudyRunner
{
    public IEnumerable<GenerationReport> RunAll(
        IReadOnlyList<RunRequest> requests, Action<int> heartbeat, CancellationToken cancellation) =>
        requests.Select((request, finished) =>
        {
            heartbeat(finished);
            using var evaluator = new SerialEvaluator(scored ?? request.Problem, cancellation);
            using var driver = new BatchDriver(request, evaluator, cancellation, _ => heartbeat(finished));
            return driver.Finish();
        });
}
