namespace TwinkleGa.Benchmarks.Scoring;

internal interface IContender
{
    string Name { get; }

    /// <summary>How many runs each problem gets where the options do not say.</summary>
    int DefaultSeeds => Scorecard.DefaultSeeds;

    /// <summary>Searches the referee's challenge until the referee says that the run is over.</summary>
    void Solve(Referee referee, int seed);
}
