using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Randomness;
using TwinkleGa.Core.Search;

namespace TwinkleGa.Core.Runs;

/// <summary>The open trials that belong to no batch, and the source of more: the search itself where it needs no batches.</summary>
internal sealed class SingleTrials(ISearch search, SearchSetup setup, TrialWindow window, long seed)
{
    // Where so many points in a row are known, open or forbidden, next to none is left.
    private const int SuggestionsTried = 8;
    private const int VariationsTried = 2000;

    private readonly Dictionary<Trial, (double[] Genes, PointKey Key)> _open = [];
    private readonly SteadyStateEvolution _evolution = new(setup, new RandomSource(~seed));

    public int Count => _open.Count;

    /// <summary>Null when no new point can be found.</summary>
    public Trial? Create()
    {
        var suggestions = search is IAsynchronousSearch ? SuggestionsTried : 0;
        for (var attempt = 0; attempt < suggestions + VariationsTried; attempt++)
        {
            var genes = attempt < suggestions
                ? ((IAsynchronousSearch)search).Suggest([.. _open.Values.Select(open => open.Genes)])
                : _evolution.Suggest();
            if (setup.Preconditions?.TryRepair(genes) == false)
            {
                continue;
            }

            var point = new double[genes.Length];
            setup.Problem.Space.Decode(genes, point);
            var key = PointKey.Of(point);
            if (!setup.Cache.Contains(key) && !window.Holds(key) && !_open.Values.Any(open => open.Key == key))
            {
                return Open(point, genes);
            }
        }

        return null;
    }

    public Trial Open(double[] point, double[] genes)
    {
        var trial = Trial.At(point);
        _open.Add(trial, (genes, PointKey.Of(point)));
        return trial;
    }

    /// <summary>False for a trial that is not one of these.</summary>
    public bool Close(Trial trial) => _open.Remove(trial);

    public void Learn(Trial trial) => _evolution.Add(trial);
}
