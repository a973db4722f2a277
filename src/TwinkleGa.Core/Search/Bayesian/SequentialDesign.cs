using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Bayesian;

/// <summary>What the models are given to choose a point by.</summary>
/// <param name="Turn">How many points come before this one.</param>
/// <param name="Open">The features of points that are being evaluated.</param>
internal sealed record PointQuery(int Turn, List<double[]> Open, PointFilter Filter, CandidateOptimizer Optimizer, RandomSource Random);

/// <summary>
/// The results that models learn from, and the order in which points come: the guesses, a space-filling sample, and then the
/// models' choices, or far points where they have none. Each is a function of the seed, the results and the open points.
/// </summary>
internal sealed class SequentialDesign
{
    // Of more open points than these a random sample stands for all, so that they do not slow a suggestion.
    private const int MostOpenModelled = 48;
    private const int MostOpenAvoided = 500;

    /// <summary>A result further outside a range than this says little about what lies within. It was not tuned.</summary>
    private const double MostWidthsOutside = 1;

    private readonly SearchSetup _setup;
    private readonly long _seed;
    private readonly List<double[]> _planned;
    private readonly HashSet<PointKey> _known = [];
    private readonly List<double[]> _open = [];
    private readonly HashSet<PointKey> _openKeys = [];
    private int _forbidden;

    public SequentialDesign(SearchSetup setup, int sampleSize)
    {
        _setup = setup;
        Map = new FeatureMap(setup.Problem.Space);
        _seed = (long)setup.Random.NextBits();
        _planned = [.. setup.Guesses, .. SpaceFilling.Design(Map, sampleSize, new RandomSource(_seed))];
    }

    public FeatureMap Map { get; }

    /// <summary>In the order that they came.</summary>
    public List<Observation> Observations { get; } = [];

    public double[] First => _planned[0];

    /// <summary>How many results are still to come before the models' first choice.</summary>
    public int PlannedLeft => _planned.Count - Observations.Count;

    /// <summary>Whether it became an observation, which a forbidden point or an exact one that is known does not.</summary>
    public bool Observe(ReadOnlySpan<double> genes, Trial trial)
    {
        if (trial.State == TrialState.Disallowed)
        {
            if (trial.Failed || TrueFeatures(genes, trial.Point) is not { } features)
            {
                return false;
            }

            Observations.Add(ToObservation([.. genes], trial) with { Features = features, IsDisallowed = true });
            return true;
        }

        var isNew = _known.Add(Map.Space.KeyOf(genes));
        if (trial.Failed && _setup.Preconditions?.Allows(genes) == false)
        {
            _forbidden++;
            return false;
        }

        if (!isNew && !_setup.Problem.Noisy)
        {
            return false;
        }

        Observations.Add(ToObservation(genes.ToArray(), trial));
        return true;
    }

    public Observation ToObservation(double[] genes, Trial trial) => Observation.Of(Map, genes, trial.ToResult(), _setup.Problem.Sign);

    /// <summary>The keys of these points, until the next call. Where more have only been added, it computes theirs alone.</summary>
    public HashSet<PointKey> KeysOf(IReadOnlyList<double[]> open)
    {
        if (!open.Take(_open.Count).SequenceEqual(_open))
        {
            _open.Clear();
            _openKeys.Clear();
        }

        for (var index = _open.Count; index < open.Count; index++)
        {
            _open.Add(open[index]);
            _openKeys.Add(Map.Space.KeyOf(open[index]));
        }

        return _openKeys;
    }

    /// <param name="mayRepeat">Whether a known point may be measured again.</param>
    /// <param name="acquire">The models' choice; null where they have none.</param>
    /// <returns>Null when every point is taken.</returns>
    public double[]? Suggest(IReadOnlyList<double[]> open, bool mayRepeat, Func<PointQuery, double[]?> acquire)
    {
        var turn = Observations.Count + open.Count;
        var random = new RandomSource(_seed + 1 + turn + ((long)_forbidden << 32));
        var openKeys = KeysOf(open);
        bool IsBarred(PointKey key) => openKeys.Contains(key) || _setup.Declined.Contains(key);
        var fresh = new PointFilter(Map, _setup.Preconditions, key => IsBarred(key) || _known.Contains(key));
        var isPlanned = turn < _planned.Count;
        var due = isPlanned ? _planned : _planned.Take(_setup.Guesses.Count);
        if (due.Select(genes => genes.ToArray()).FirstOrDefault(fresh.Admit) is { } point)
        {
            return point;
        }

        var filter = mayRepeat ? new PointFilter(Map, _setup.Preconditions, IsBarred) : fresh;
        var query = new PointQuery(turn, Sample(MostOpenModelled), filter, new CandidateOptimizer(Map, filter, random), random);
        return (isPlanned ? null : acquire(query)) ?? SpaceFilling.FarFrom(
            [.. Observations.Select(observation => observation.Features), .. Sample(MostOpenAvoided)], Map, filter, random);

        // One from each of so many equal stretches of the list.
        List<double[]> Sample(int most) =>
        [
            .. Enumerable.Range(0, Math.Min(most, open.Count))
                .Select(place => open.Count <= most ? place : (int)((place + random.NextUniform()) * open.Count / most))
                .Select(index => Map.ToFeatures(open[Math.Min(index, open.Count - 1)])),
        ];
    }

    /// <summary>Of a point that may lie between the steps or outside the ranges. Null where it lies too far out.</summary>
    private double[]? TrueFeatures(ReadOnlySpan<double> nearestGenes, ReadOnlySpan<double> point)
    {
        var features = Map.ToFeatures(nearestGenes);
        for (var number = 0; number < Map.Numbers.Length; number++)
        {
            // A model bends an axis around its origin, so it can see nothing near or beyond that.
            features[number] = Map.ToShare(number, Map.GeneOf(number).Encode(point[Map.Numbers[number]]));
            if (!(Math.Abs(features[number] - 0.5) <= 0.5 + MostWidthsOutside) || features[number] < Map.Axes[number].Origin / 2)
            {
                return null;
            }
        }

        return features;
    }
}
