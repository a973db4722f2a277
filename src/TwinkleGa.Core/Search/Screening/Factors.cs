using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Screening;

/// <summary>
/// The numbers, choices and items of subsets that can each be changed alone, by their coordinates. Screening works on settings,
/// which are points whose inactive variables have their resting values.
/// </summary>
internal sealed class Factors(SearchSpace space)
{
    /// <summary>A number that is tried goes at least this share of the way to a bound, so that any effect shows.</summary>
    private const double ShortestStep = 0.3;

    private static readonly Gene Flag = new WholeGene(GeneKind.Choice, 0, 1);

    public double[] Defaults => space.RestingPoint;

    public Gene[] Axes { get; } =
    [
        .. space.Variables.SelectMany(variable =>
            variable.Domain.Moves == MoveFamily.Elementwise ? variable.Genes : variable.Genes.Select(_ => Flag)),
    ];

    public int[] Free => field ??= [.. Enumerable.Range(0, Axes.Length).Where(factor => Axes[factor].Levels > 1)];

    public static double[] With(double[] settings, IEnumerable<int> factors, Func<int, double> valueOf)
    {
        double[] changed = [.. settings];
        foreach (var factor in factors)
        {
            changed[factor] = valueOf(factor);
        }

        return changed;
    }

    public double[] ToSettings(ReadOnlySpan<double> point) =>
        [.. point.ToArray().Select((value, factor) => double.IsNaN(value) ? Defaults[factor] : value)];

    public IEnumerable<int> ActiveAt(double[] settings)
    {
        var point = space.Conditions.Length == 0 ? settings : space.Canonical(settings);
        return Free.Where(factor => !double.IsNaN(point[factor]));
    }

    /// <summary>The value of the allowed gene nearest to this one. The default stays exact.</summary>
    public double ValueAt(int factor, double gene)
    {
        var axis = Axes[factor];
        return axis.Snap(gene) == axis.Snap(axis.Encode(Defaults[factor])) ? Defaults[factor] : axis.Decode(axis.Snap(gene));
    }

    /// <summary>A random value that clearly differs from this one.</summary>
    public double DrawOther(int factor, double value, RandomSource random)
    {
        var axis = Axes[factor];
        if (axis.Kind == GeneKind.Choice)
        {
            return random.NextOtherIndex((int)axis.Levels, (int)value);
        }

        var gene = axis.Snap(axis.Encode(value));
        var bound = Gene.Between(axis.Lower, axis.Upper, random.NextUniform()) < gene ? axis.Lower : axis.Upper;
        var moved = axis.Snap(gene + (bound - gene) * (ShortestStep + (1 - ShortestStep) * random.NextUniform()));
        return ValueAt(factor, moved == gene ? axis.Shift(gene, Math.Sign(bound - gene)) : moved);
    }
}
