using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Studies;

/// <summary>Carries out whole runs of one problem.</summary>
internal interface IStudyRunner
{
    /// <summary>Yields each run's last report in the order requested. Disposing the sequence stops the work.</summary>
    /// <param name="heartbeat">Called on the enumerating thread while it waits, with the number of runs finished.</param>
    IEnumerable<GenerationReport> RunAll(IReadOnlyList<RunRequest> requests, Action<int> heartbeat, CancellationToken cancellation);
}
