using TwinkleGa.Core.Problems.Genes;

namespace TwinkleGa.Core.Search.Screening;

/// <summary>What each tried value of one factor would add to the best point's cost, if effects added up; and what to try next.</summary>
internal sealed class Profile
{
    // The shares of the largest gain that a value could bring, which it is expected to. Tuned on the Baselines benchmark.
    private const double ShareOfANewChoice = 0.3;
    private const double ShareBeyondTheEnd = 0.3;
    private const double ShareAtAKink = 0.1;

    private readonly Gene _axis;

    /// <param name="singles">The nearest to the best point first, since those say most about it.</param>
    public Profile(Gene axis, int factor, double value, List<Contrast> singles, Func<Outcome, Outcome, double> rise)
    {
        _axis = axis;
        Costs = new() { [value] = 0 };
        bool IsKnown(Outcome end) => double.IsFinite(Costs.GetValueOrDefault(end.Settings[factor], double.NaN));
        bool Extends(Outcome from, Outcome to) => IsKnown(from) && !Costs.ContainsKey(to.Settings[factor]);
        while (singles.Find(single => Extends(single.From, single.To) || Extends(single.To, single.From)) is var (from, to, _))
        {
            (from, to) = IsKnown(from) ? (from, to) : (to, from);
            Costs[to.Settings[factor]] = Costs[from.Settings[factor]] + rise(from, to);
        }

        (Best, Gain) = Costs.Select(known => (known.Key, -known.Value)).MaxBy(known => known.Item2);
    }

    public Dictionary<double, double> Costs { get; }

    public double Best { get; }

    public double Gain { get; }

    /// <summary>Genes that have not been tried, each with the gain that it promises.</summary>
    /// <param name="usualEffect">Stands in where the only effect seen is a failure.</param>
    public IEnumerable<(double Gene, double Promise)> Untried(double usualEffect)
    {
        var spread = Costs.Values.Where(double.IsFinite).Max() + Gain is > 0 and var seen ? seen : usualEffect;
        if (_axis.Kind == GeneKind.Choice)
        {
            return Enumerable.Range(0, (int)_axis.Levels).Where(level => !Costs.ContainsKey(level)).Take(2)
                .Select(level => ((double)level, ShareOfANewChoice * spread / (Costs.Count - 1)));
        }

        (double Gene, double Rise)[] line = [.. Costs.Select(known => (_axis.Encode(known.Key), known.Value + Gain)).Order()];
        var at = Array.FindIndex(line, known => known.Gene == _axis.Encode(Best));
        return new[] { Vertex(line, Math.Clamp(at - 1, 0, Math.Max(0, line.Length - 3))), Beside(-1), Beside(1) }
            .Where(next => next.Promise > 0).Select(next => (_axis.Snap(next.Gene), next.Promise));

        // The slope on the far side may go on into this one.
        (double Gene, double Promise) Beside(int side)
        {
            var gene = line[at].Gene;
            var (near, far) = (line.ElementAtOrDefault(at + side), line.ElementAtOrDefault(at - side));
            var (hasNear, hasFar) = ((uint)(at + side) < line.Length, (uint)(at - side) < line.Length);
            var width = Math.Abs((hasNear ? near.Gene : side < 0 ? _axis.Lower : _axis.Upper) - gene);
            var stride = hasFar ? Math.Abs(far.Gene - gene) : width;
            var rise = hasFar ? far.Rise : near.Rise;
            var reach = (double.IsFinite(rise) ? rise : spread) * Math.Min(width / stride, 1);
            return hasNear
                ? (gene + side * width / 2, ShareAtAKink * reach * width / (_axis.Upper - _axis.Lower))
                : (gene + side * Math.Min(width, stride), ShareBeyondTheEnd * reach);
        }
    }

    /// <summary>The lowest point of the parabola through three neighbours, where it lies between them.</summary>
    private static (double Gene, double Promise) Vertex((double Gene, double Rise)[] line, int first)
    {
        if (line[first..] is not [var left, var middle, var right, ..])
        {
            return default;
        }

        var slope = (middle.Rise - left.Rise) / (middle.Gene - left.Gene);
        var bend = ((right.Rise - middle.Rise) / (right.Gene - middle.Gene) - slope) / (right.Gene - left.Gene);
        var gene = (left.Gene + middle.Gene - slope / bend) / 2;
        var rise = left.Rise + (gene - left.Gene) * (slope + bend * (gene - middle.Gene));
        return bend > 0 && gene > left.Gene && gene < right.Gene ? (gene, -rise) : default;
    }
}
