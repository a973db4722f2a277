using OxyPlot;
using TwinkleGa.Reports.Drawing;
using TwinkleGa.Reports.Input;

namespace TwinkleGa.Reports.Charts;

/// <summary>The front of a problem with several goals. Its points carry the numbers that they have in the page's table.</summary>
/// <param name="problem">Null where it is not known.</param>
internal sealed class FrontCharts(FrontRows front, ProblemDefinition? problem)
{
    private const int MostGoalsInPairs = 3;
    private const int MostParallelAxes = 12;
    private const int MostLines = 60;
    private const int MostVariables = 6;

    /// <summary>How far apart two numbers must be, in shares of the axes.</summary>
    private const double LabelSpacing = 0.11;

    /// <summary>Other points stretch an axis at each end by at most this share of the front's own extent.</summary>
    private const double MostStretch = 0.5;

    private readonly FrontRow _recommended = front.Recommended!;

    private string BestLabel => _recommended.Step.Feasible ? "Recommended" : "Closest";

    public IEnumerable<Chart> OfGoals()
    {
        var count = front.Goals.Count;
        if (count > 2)
        {
            yield return ParallelAxes();
        }

        for (var across = 0; count <= MostGoalsInPairs && across < count; across++)
        {
            for (var up = across + 1; up < count; up++)
            {
                yield return Pair(across, up);
            }
        }
    }

    /// <summary>Each variable against the first goal, so that the settings of any point of the front can be read off.</summary>
    public IEnumerable<Chart> OfSettings()
    {
        if (problem is null || front.Shown.Count < 2 || RowPoints.Read(_recommended.Row.Row, problem.Space) is not { } best)
        {
            yield break;
        }

        var points = front.Shown.ToDictionary(member => member, member => RowPoints.Read(member.Row.Row, problem.Space));
        var x = Scale.Around(TitleOf(0), front.Shown.Select(member => member.Values[0]));
        foreach (var axis in problem.Space.FreeElements.Take(MostVariables))
        {
            (double, double) Place(FrontRow member) => (member.Values[0], points[member]?[axis.Coordinate] ?? double.NaN);

            var y = axis.Range is { Scale.Unbounded: true }
                ? Scale.Around(axis.Name, front.Shown.Select(member => Place(member).Item2))
                : axis.Up(best, []).WithMargin();
            var note = $"The setting of {axis.Name} that gives each point of the front.";
            yield return new Chart($"{axis.Name} along the front", note, x, y) { Height = 220 }
                .Dots(front.Shown.Select(Place), Pen.Blue, 2.5)
                .Highlight(Place(_recommended), null);
        }
    }

    private Chart Pair(int across, int up)
    {
        (double X, double Y) Place(double[] values) => (values[across], values[up]);

        var x = ScaleOf(across);
        var y = ScaleOf(up);
        bool IsInView(double[] values) => x.Place(values[across]) is >= 0 and <= 1 && y.Place(values[up]) is >= 0 and <= 1;

        var title = front.Goals.Count == 2 ? "Front" : $"{front.Goals[up].Name} against {front.Goals[across].Name}";
        var note = _recommended.Step.Feasible
            ? "No blue point is beaten in every goal. Point at one for its settings, or find its number in the table."
            : "No point met every constraint, so there is no front.";
        var chart = new Chart(title, note, x, y) { Height = 340 }
            .Dots(front.Infeasible.Where(IsInView).Select(Place), Pen.Orange, 2.5, "Infeasible", Pen.Orange, MarkerType.Cross)
            .Dots(front.Beaten.Where(IsInView).Select(Place), new Pen(Pen.Grey).Faint(0.3), 2, "Beaten")
            .Dots(front.Shown.Where(member => member.Step.Feasible).Select(member => Place(member.Values)), Pen.Blue, 3, "Front")
            .Highlight(Place(_recommended.Values), BestLabel);

        // Numbers stand on the side where a better point would be, which is empty.
        var side = front.Goals[across].Maximize ? HorizontalAlignment.Left : HorizontalAlignment.Right;
        var level = front.Goals[up].Maximize ? VerticalAlignment.Bottom : VerticalAlignment.Top;
        List<(double X, double Y)> labelled = [];
        foreach (var (member, number) in Numbered().OrderBy(pair => pair.Member != _recommended))
        {
            var spot = (X: x.Place(member.Values[across]), Y: y.Place(member.Values[up]));
            chart.Hint(Place(member.Values), Describe(member, number));
            if (labelled.TrueForAll(other => double.Hypot(other.X - spot.X, other.Y - spot.Y) > LabelSpacing))
            {
                labelled.Add(spot);
                chart.Text(Place(member.Values), Wording.Count(number), side, level);
            }
        }

        return chart;
    }

    /// <summary>The axes lie on their side, so that any number of names fits a phone.</summary>
    private Chart ParallelAxes()
    {
        var goals = front.Goals.Take(MostParallelAxes).ToList();
        var ends = goals.Select((goal, index) => front.Shown.Select(member => member.Values[index]).OrderBy(value => goal.Sign * value))
            .Select(sorted => (Best: sorted.First(), Worst: sorted.Last()))
            .ToList();
        double Row(int goal) => goals.Count - 1 - goal;
        double Share(double value, int goal) => ends[goal].Best == ends[goal].Worst
            ? 0.5
            : ((value / 2) - (ends[goal].Best / 2)) / ((ends[goal].Worst / 2) - (ends[goal].Best / 2));
        IEnumerable<(double, double)> Path(double[] values) => goals.Select((_, goal) => (Share(values[goal], goal), Row(goal)));
        IEnumerable<(double, double)> Paths(IEnumerable<double[]> points) =>
            points.ToList().Thin(MostLines).SelectMany(values => Path(values).Append((double.NaN, double.NaN)));

        var x = Scale.Linear("", -0.28, 1.28);
        x = x with { Ticks = [(x.Place(0), "Best"), (x.Place(1), "Worst")] };
        var y = Scale.Names("", [.. goals.Select(goal => Wording.Elide(goal.Name, 12)).Reverse()], MostParallelAxes);
        var rest = front.Goals.Count > goals.Count ? $" The first {goals.Count} of {front.Goals.Count} goals." : "";
        var note = $"A line for each point of the front. Lines cross where one goal is traded for the next.{rest}";
        var chart = new Chart("Front", note, x, y) { Height = Math.Max(340, 45 * goals.Count) };
        var infeasible = front.Infeasible.Where(values => Path(values).All(corner => corner.Item1 is >= 0 and <= 1)).ToList();
        if (infeasible.Count > 0)
        {
            chart.Line(Paths(infeasible), new Pen(new Pen(Pen.Orange).Faint(0.5), [3, 3], 1), "Infeasible");
        }

        chart.Line(Paths(front.Shown.Select(member => member.Values)), new Pen(Pen.Of(0).Faint(0.35), Width: 1), "Front")
            .Line(Path(_recommended.Values), new Pen(Pen.Vermilion, Width: 3), BestLabel);
        for (var goal = 0; goal < goals.Count; goal++)
        {
            chart.Text((0, Row(goal)), Wording.Number(ends[goal].Best, 3), HorizontalAlignment.Right, VerticalAlignment.Middle)
                .Text((1, Row(goal)), Wording.Number(ends[goal].Worst, 3), HorizontalAlignment.Left, VerticalAlignment.Middle);
        }

        foreach (var (member, number) in Numbered())
        {
            chart.Hint(Path(member.Values).First(), Describe(member, number));
        }

        return chart;
    }

    private IEnumerable<(FrontRow Member, int Number)> Numbered() => front.Shown.Select((member, index) => (member, index + 1));

    private string Describe(FrontRow member, int number)
    {
        var cells = new OwnColumns(member.Row, problem).All.Select(column => $"{column.Key} = {Wording.Cell(column.Value, 4)}");
        return $"Point {Wording.Count(number)}: {string.Join(", ", cells)}";
    }

    /// <summary>Holds the front and what lies near it. A search's first points would squeeze it into a corner.</summary>
    private Scale ScaleOf(int goal)
    {
        var values = front.Shown.Select(member => member.Values[goal]).ToList();
        var reach = values.Count > 1 ? MostStretch * (values.Max() - values.Min()) : double.PositiveInfinity;
        var least = values.Min() - reach;
        var most = values.Max() + reach;
        var near = front.Beaten.Concat(front.Infeasible).Select(other => other[goal]).Where(value => value >= least && value <= most);
        return Scale.Around(TitleOf(goal), values.Concat(near), margin: 0.09);
    }

    private string TitleOf(int goal) =>
        $"{Wording.Elide(front.Goals[goal].Name, 20)} ({(front.Goals[goal].Maximize ? "higher" : "lower")} is better)";
}
