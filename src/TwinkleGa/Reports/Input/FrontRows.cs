using TwinkleGa.Core.Fronts;
using TwinkleGa.Rows;

namespace TwinkleGa.Reports.Input;

/// <summary>A row of a problem with several goals.</summary>
/// <param name="Values">One for each goal, in the user's own sign.</param>
internal sealed record FrontRow(RowReader Row, double[] Values, Step Step);

/// <summary>Sorts the rows of a problem with several goals into the front, those that it beats, and the infeasible.</summary>
internal sealed class FrontRows(IReadOnlyList<Goal> goals)
{
    private const int MostOthers = 400;

    /// <summary>A front of so many points is thinned to half.</summary>
    private const int Capacity = 8000;

    private readonly NondominatedSet<FrontRow> _front = new(goals.Count);
    private readonly ThinnedStream<double[]> _feasible = new(MostOthers);
    private readonly List<FrontRow> _marked = [];
    private FrontRow? _closest;
    private FrontRow? _recommended;
    private List<FrontRow>? _shown;

    public IReadOnlyList<Goal> Goals => goals;

    public int Size => _front.Count;

    /// <summary>A sample of their values.</summary>
    public ThinnedStream<double[]> Infeasible { get; } = new(MostOthers);

    /// <summary>A sample of the values of the feasible points that are not on the front.</summary>
    public IEnumerable<double[]> Beaten => _feasible.Where(values => !_front.Items.Any(point => point.Values.SequenceEqual(values)));

    /// <summary>The one point that the rows recommend, or else the best compromise. The closest, where none is feasible.</summary>
    public FrontRow? Recommended => _recommended ??= _marked switch
    {
        _ when _front.Count == 0 => _closest,
        [var only] when _front.Items.Contains(only) => only,
        _ => _front.Items[GoalScale.Of(_front.Costs).FindCompromise(_front.Costs)],
    };

    /// <summary>The points that a page numbers from 1: evenly spread, and sorted by the first goal.</summary>
    public IReadOnlyList<FrontRow> Shown => _shown ??= Choose();

    public static double[] ReadValues(RowReader row, IReadOnlyList<Goal> goals) =>
        [.. goals.Select(goal => row.OptionalNumber(goal.Name) ?? double.NaN)];

    public void Add(RowReader row, bool isRecommended)
    {
        var values = ReadValues(row, goals);
        if (!Array.TrueForAll(values, double.IsFinite))
        {
            return;
        }

        var step = new Step(0, values[0], row.Flag("Feasible"), row.NumberIfPresent("Violation") ?? double.NaN);
        var point = new FrontRow(row, values, step);
        if (isRecommended)
        {
            _marked.Add(point);
        }

        AddToSample(values, step.Feasible);
        if (step.Feasible)
        {
            AddFeasible(point);
            return;
        }

        if (_closest is null || step.Beats(_closest.Step, goals[0].Sign))
        {
            _closest = point;
        }
    }

    public void AddToSample(double[] values, bool isFeasible) => (isFeasible ? _feasible : Infeasible).Add(values);

    private void AddFeasible(FrontRow point)
    {
        var costs = Dominance.ToCosts(point.Values, goals);
        if (_front.Covers(costs))
        {
            return;
        }

        if (_front.Count >= Capacity)
        {
            _front.KeepOnly(FrontSelection.Thin(_front.Costs, Capacity / 2));
        }

        _front.Add(point, costs);
    }

    private List<FrontRow> Choose()
    {
        if (Recommended is not { } recommended)
        {
            return [];
        }

        var places = _front.Count == 0 ? [] : FrontSelection.Spread(_front.Costs, Front.DefaultPoints);
        var chosen = places.Select(place => _front.Items[place]).Append(recommended).Distinct();
        return [.. chosen.OrderBy(point => goals[0].Sign * point.Values[0]).ThenBy(point => goals[1].Sign * point.Values[1])];
    }
}
