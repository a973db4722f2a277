using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Fitting;

/// <summary>An estimate without its error yet. It has either a step to differentiate by, or a note that says why not.</summary>
internal sealed record FittedNumber(Estimate Estimate, DifferenceStep? Step = null);

/// <summary>Sorts a point's numbers into those that can have a standard error, and those that are held at their value.</summary>
internal sealed class FittedNumbers(ModelDerivatives derivatives, FitData data, double[] predictions)
{
    /// <summary>Steps are chosen on about so many rows, and on all of them only where these show no effect.</summary>
    private const int RowsSampled = 4000;

    /// <summary>A value this near to a bound is on it, relative to its own size.</summary>
    private const double OnBound = 1e-9;

    /// <summary>So is one this near, relative to its range, if no step that fits in between gives a derivative this accurate.</summary>
    private const double NearBound = 1e-6;

    private readonly int _stride = data.AllRows ? 1 : Math.Max(1, data.Response.Length / RowsSampled);

    public IEnumerable<FittedNumber> List(SearchSpace space, double[] point)
    {
        for (var index = 0; index < space.Variables.Count; index++)
        {
            var variable = space.Variables[index];
            if (variable.Domain.Ranges.Length == 0 || !space.IsActive(point, index))
            {
                var note = space.IsActive(point, index) ? "Not continuous" : "Inactive";
                yield return new(new(variable.Name, variable.ToColumn(space.Slice(point, index))) { Note = note });
                continue;
            }

            foreach (var element in space.ElementsOf(index))
            {
                yield return Classify(element, point[element.Coordinate]);
            }
        }
    }

    private FittedNumber Classify(VariableElement element, double value)
    {
        var name = element.Name;
        var (gene, lower, upper, scale) = element.Range!;
        if (lower == upper)
        {
            return Held("Fixed by its bounds");
        }

        if (gene.Kind != GeneKind.Continuous)
        {
            return Held("Not continuous");
        }

        var room = Math.Min(value - lower, upper - value);
        var onBound = value - lower < upper - value ? "On its lower bound" : "On its upper bound";
        if (room <= OnBound * Math.Abs(value))
        {
            return Held(onBound);
        }

        var step = ChooseStep(element.Coordinate, room);
        if (step.Error > NearBound && room <= NearBound * (scale.Unbounded ? 1 : upper - lower))
        {
            return Held(onBound);
        }

        return step.IsUsable ? new(new(name, value), step) : Held("The data cannot determine it: a small change has no effect");

        FittedNumber Held(string note) => new(new(name, value) { Note = note });
    }

    private DifferenceStep ChooseStep(int coordinate, double room)
    {
        var step = derivatives.ChooseStep(coordinate, room, Array.ConvertAll(data.Columns, Thin), Thin(predictions));
        return step.IsUsable || _stride == 1 ? step : derivatives.ChooseStep(coordinate, room, data.Columns, predictions);
    }

    private double[] Thin(double[] column) => [.. Enumerable.Range(0, column.Length / _stride).Select(row => column[row * _stride])];
}
