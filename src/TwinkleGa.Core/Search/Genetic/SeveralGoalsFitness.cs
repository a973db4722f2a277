using TwinkleGa.Core.Populations;

namespace TwinkleGa.Core.Search.Genetic;

/// <summary>Extends the paper to several goals: an individual's fitness is its place in the <see cref="CrowdedRanking"/>.</summary>
/// <param name="mostImmigrants">How many of the results from elsewhere may join the population at once.</param>
internal sealed class SeveralGoalsFitness(IReadOnlyList<Goal> goals, Population population, int mostImmigrants)
{
    private readonly GoalScores[] _scores = new GoalScores[population.Size];
    private List<Arrival> _immigrants = [];

    public void Record(int row, Trial trial) => _scores[row] = GoalScores.Of(trial, goals);

    public void Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        _immigrants.Add(new Arrival(genes.ToArray(), trial.Value, GoalScores.Of(trial, goals)));
        if (_immigrants.Count >= 2 * mostImmigrants)
        {
            KeepBestImmigrants();
        }
    }

    /// <summary>Lets the immigrants replace the worst individuals, and then ranks all.</summary>
    public void Write(double[] fitness)
    {
        if (_immigrants.Count > 0)
        {
            KeepBestImmigrants();
            foreach (var (row, immigrant) in Enumerable.Reverse(CrowdedRanking.Sort(_scores)).Zip(_immigrants))
            {
                immigrant.Genes.CopyTo(population.Row(row));
                population.Record(row, immigrant.Value, immigrant.Scores.Costs is not null);
                _scores[row] = immigrant.Scores;
            }

            _immigrants.Clear();
        }

        var order = CrowdedRanking.Sort(_scores);
        for (var rank = 0; rank < order.Length; rank++)
        {
            fitness[order[rank]] = rank;
        }
    }

    private void KeepBestImmigrants()
    {
        var order = CrowdedRanking.Sort([.. _immigrants.Select(immigrant => immigrant.Scores)]);
        _immigrants = [.. order.Take(mostImmigrants).Select(place => _immigrants[place])];
    }

    private sealed record Arrival(double[] Genes, double Value, GoalScores Scores);
}
