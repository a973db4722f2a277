using System.Text.Json.Serialization;
using TwinkleGa.Core.Fronts;
using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Runs;

/// <summary>A run as it stood when a generation ended. Nothing in it changes afterwards.</summary>
internal sealed record GenerationReport(
    [property: JsonIgnore] RunRequest Request, long Generation, long Evaluations, long Failures, double ElapsedSeconds,
    StopReason? StopReason)
{
    /// <summary>Null until an evaluation succeeds.</summary>
    [JsonIgnore]
    public ScoredPoint? Best { get; init; }

    /// <summary>Null with one goal. Only a run's last report holds the members.</summary>
    public Front? Front { get; init; }

    /// <inheritdoc cref="Archives.Archive.StandardError"/>
    public double? StandardError { get; init; }

    /// <inheritdoc cref="Answer.BaselineValue"/>
    public double? BaselineValue { get; init; }

    public long StoppedEarly { get; init; }

    public double? MeanValue { get; init; }

    public double Diversity { get; init; }

    public IReadOnlyList<Individual>? Population { get; init; }
}

internal sealed record Individual(double[] Point, double Value, bool Feasible)
{
    public static List<Individual> ListScored(Population population, SearchSpace space) =>
    [
        .. Enumerable.Range(0, population.Size).Where(population.IsScored)
            .Select(row => new Individual(space.Decode(population.Row(row)), population.Value(row), population.IsFeasible(row))),
    ];
}
