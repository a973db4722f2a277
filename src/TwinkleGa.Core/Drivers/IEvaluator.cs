namespace TwinkleGa.Core.Drivers;

/// <summary>Scores batches of trials. No search knows which evaluator serves it.</summary>
internal interface IEvaluator : IDisposable
{
    /// <summary>
    /// Completes the trials in any order, and calls <paramref name="completed"/> on the calling thread as each ends.
    /// It starts a trial only while <see cref="Supervisor.MayContinue"/> allows, and leaves the rest pending.
    /// </summary>
    void Evaluate(ReadOnlySpan<Trial> trials, Supervisor supervisor, Action<Trial>? completed = null);
}
