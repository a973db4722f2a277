namespace TwinkleGa.Core.Drivers;

/// <summary>Workers that take trials one at a time.</summary>
internal interface IAsynchronousEvaluator : IEvaluator
{
    /// <summary>How many trials can be under way at once.</summary>
    int Capacity { get; }

    /// <summary>The share of the workers' time in which they had no trial, while batches were evaluated.</summary>
    double IdleShare { get; }

    void Start(Trial trial);

    /// <summary>Waits briefly for a trial to end, and throws the error of one that had any. Null when none ended.</summary>
    Trial? Collect();

    /// <summary>Interrupts the workers, and waits for them to end.</summary>
    void Stop();
}
