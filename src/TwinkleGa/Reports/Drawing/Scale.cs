namespace TwinkleGa.Reports.Drawing;

/// <summary>Places values on an axis from 0 to 1, so that the plotting library never meets an extreme number.</summary>
/// <param name="Place">NaN for a value that has no place.</param>
/// <param name="ValueAt">The inverse.</param>
internal sealed record Scale(
    string Title, Func<double, double> Place, Func<double, double> ValueAt, IReadOnlyList<(double Position, string Label)> Ticks)
{
    private const double Margin = 0.04;

    /// <summary>Holds all the values, with a margin.</summary>
    public static Scale Around(string title, IEnumerable<double> values, double margin = Margin)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
        var least = finite.Min();
        var most = finite.Max();
        var room = (margin * most) - (margin * least);
        return Linear(title, Math.Max(least - room, double.MinValue), Math.Min(most + room, double.MaxValue));
    }

    /// <param name="finestStep">1 where only whole numbers make sense.</param>
    public static Scale Linear(string title, double from, double to, double finestStep = 0)
    {
        // Halves, since the whole range can overflow.
        var middle = (from / 2) + (to / 2);
        var half = (to / 2) - (from / 2);
        var size = Math.Max(Math.Abs(from), Math.Abs(to));
        var hasWidth = half > Math.Max(1e-13 * size, 1e-300);
        if (!hasWidth)
        {
            half = size > 1e-290 ? size / 100 : 1;
        }

        var step = Math.Max(RoundStep(half / (size > 1e4 * half ? 1.5 : 3)), finestStep);
        var digits = Math.Max(2, 2 + (int)Math.Log10(Math.Max(size / step, 1)));
        var values = Enumerable.Range(-4, 9).Select(index => (Math.Round(middle / step) + index) * step);
        double Place(double value) => 0.5 + (((value / 2) - (middle / 2)) / half);
        double ValueAt(double position) => middle + (((2 * position) - 1) * half);
        return WithTicks(new(title, Place, ValueAt, []), values, digits);
    }

    /// <summary>Both ends are above 0. Smaller values lie on the lower edge.</summary>
    public static Scale Log(string title, double from, double to)
    {
        var low = Math.Log10(from);
        var decades = Math.Max(Math.Log10(to) - low, 1e-9);
        var stride = (int)Math.Max(1, RoundStep(decades / 7));
        double[] leads = decades < 2 ? [1, 2, 5] : [1];
        var values = Enumerable.Range((int)Math.Floor(low / stride), (int)(decades / stride) + 2)
            .SelectMany(index => leads.Select(lead => lead * Math.Pow(10, index * stride)));
        double Place(double value) => (Math.Log10(Math.Max(value, from)) - low) / decades;
        double ValueAt(double position) => Math.Pow(10, low + (position * decades));
        var scale = WithTicks(new(title, Place, ValueAt, []), values, 2);
        return scale.Ticks.Count > 1 ? scale : WithTicks(scale, [from, to], 4);
    }

    /// <summary>A logarithmic scale with a margin, or null where the values span too little to gain by one.</summary>
    public static Scale? LogAround(string title, double least, double most)
    {
        var margin = Math.Pow(10, Margin * (Math.Log10(most) - Math.Log10(least)));
        return least > 0 && most / least >= 100
            ? Log(title, Math.Max(least / margin, double.Epsilon), Math.Min(most * margin, double.MaxValue))
            : null;
    }

    /// <summary>Name i lies at the value i.</summary>
    public static Scale Names(string title, IReadOnlyList<string> names, int mostLabels)
    {
        double Place(double index) => (index + 0.5) / names.Count;
        double ValueAt(double position) => (position * names.Count) - 0.5;
        var stride = 1 + ((names.Count - 1) / mostLabels);
        var labelled = Enumerable.Range(0, names.Count).Where(index => index % stride == 0);
        return new(title, Place, ValueAt, [.. labelled.Select(index => (Place(index), names[index]))]);
    }

    public static Scale Percent(string title)
    {
        var scale = Linear(title, -0.02, 1.02);
        return scale with { Ticks = [.. Enumerable.Range(0, 5).Select(quarter => (scale.Place(quarter / 4.0), $"{25 * quarter}%"))] };
    }

    /// <summary>The same scale with room at both ends, so that a dot on a bound is whole.</summary>
    public Scale WithMargin()
    {
        static double Shrink(double position) => Margin + ((1 - (2 * Margin)) * position);
        return new(Title, value => Shrink(Place(value)), position => ValueAt((position - Margin) / (1 - (2 * Margin))),
            [.. Ticks.Select(tick => (Shrink(tick.Position), tick.Label))]);
    }

    private static Scale WithTicks(Scale scale, IEnumerable<double> values, int digits)
    {
        var ticks = values
            .Where(value => scale.Place(value) is >= -1e-9 and <= 1 + 1e-9 && value >= scale.ValueAt(-1e-9))
            .Select(value => (Math.Clamp(scale.Place(value), 0, 1), Label(value, digits, scale.ValueAt(1))));
        return scale with { Ticks = [.. ticks] };
    }

    /// <summary>Thousands are grouped only on an axis that goes past 9999, which spares years.</summary>
    private static string Label(double value, int digits, double end)
    {
        var isWhole = Math.Abs(value - Math.Round(value)) < 1e-6;
        var isGrouped = isWhole && Math.Abs(value) is >= 1e3 and < 1e9 && Math.Max(Math.Abs(value), end) >= 1e4;
        return isGrouped ? Wording.Count(value) : Wording.Number(value, digits);
    }

    /// <summary>The next of 1, 2 or 5 times a power of ten.</summary>
    private static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }
}
