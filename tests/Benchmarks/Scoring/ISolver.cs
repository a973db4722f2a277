namespace TwinkleGa.Benchmarks.Scoring;

internal interface ISolver
{
    string Name { get; }

    /// <summary>How many runs each problem gets where the options do not say.</summary>
    int DefaultSeeds => Scorecard.DefaultSeeds;

    /// <summary>Searches the log's problem until the log says that the run is over.</summary>
    void Solve(RunLog log, int seed);
}
