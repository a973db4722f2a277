namespace TwinkleGa.Core.Search;

/// <summary>Weighted fair scheduling: a task's virtual time grows with its work over its weight, and the least goes next.</summary>
/// <param name="virtualTimes">When each task joins. The schedule takes the array over.</param>
internal readonly struct FairSchedule(double[] virtualTimes)
{
    public int Next() => Array.IndexOf(virtualTimes, virtualTimes.Min());

    public void Charge(int task, double work, double weight) => virtualTimes[task] += work / weight;
}
