namespace TwinkleGa.Benchmarks.Scoring;

internal interface IContender
{
    string Name { get; }

    /// <summary>Searches the referee's challenge until the referee says that the run is over.</summary>
    void Solve(Referee referee, int seed);
}
