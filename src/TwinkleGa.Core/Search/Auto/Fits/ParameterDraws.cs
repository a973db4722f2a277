using TwinkleGa.Core.Problems;
using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Auto.Fits;

/// <summary>
/// Draws a fit's parameters. Bounds are loose guesses, if there are any, but a parameter is nearly always a place, a width or a rate
/// along one of the data's columns, a height in the response, or a pure number. Which of these it is, is learned as the search goes.
/// </summary>
internal sealed class ParameterDraws(SearchContext context, FitData data)
{
    // Tuned on the Models set and the NIST suite.
    private const int Attempts = 8;
    private const double NegativeShare = 0.3;
    private const int MostlyPositiveDraws = 2000;
    private const double SimilarSizeLogDeviation = 0.5;
    private const double MostDecadesTowardZero = 12;
    private const double DecadesSkew = 3;
    private const double WidestPerSpan = 3;
    private const double LearnedShare = 0.6;
    private const int RowsInTournament = 16;

    private static readonly Role[] Roles = Enum.GetValues<Role>();

    private readonly RandomSource _random = context.Random;
    private readonly ColumnSummary[] _columns = [.. data.Columns.Select(ColumnSummary.Of).Where(column => column.Span > 0)];
    private readonly ColumnSummary _response = ColumnSummary.Of(data.Response);
    private readonly List<Role>[] _successes = [.. context.Axes.Select(_ => new List<Role>())];
    private long _signsDrawn;

    public enum Role
    {
        Anywhere,
        TowardZero,
        Similar,
        PureNumber,
        Height,
        Place,
        Width,
        Rate,
        Frequency,
        Power,
    }

    /// <summary>Draws one gene of the point anew, and returns the role in which it was drawn.</summary>
    public Role Redraw(Candidate point, int gene)
    {
        var axis = context.Axes[gene];
        var span = ValueSpan.Of(axis);
        for (var attempt = 0; attempt < Attempts && axis.Kind == GeneKind.Continuous; attempt++)
        {
            var successes = _successes[gene];
            var role = successes.Count > 0 && _random.NextUniform() < LearnedShare ? Pick(successes) : Pick(Roles);
            var value = Draw(role, span);
            value = role == Role.Place ? value : DrawSign(span) * Math.Abs(value);
            if (value > span.Lower && value < span.Upper)
            {
                point.Genes[gene] = span.GeneFor(value);
                return role;
            }
        }

        point.Genes[gene] = axis.Draw(_random.NextUniform());
        return Role.Anywhere;
    }

    /// <summary>Notes that a draw was part of the best of several starts.</summary>
    public void Reward(int gene, Role role) => _successes[gene].Add(role);

    /// <summary>Positive values come first, since of two answers that differ only in signs a user expects that one.</summary>
    private int DrawSign(ValueSpan span)
    {
        _signsDrawn++;
        var negativeShare = NegativeShare * _signsDrawn / (_signsDrawn + MostlyPositiveDraws);
        return span.Upper <= 0 || (span.Lower < 0 && _random.NextUniform() < negativeShare) ? -1 : 1;
    }

    private double Draw(Role role, ValueSpan span) => role switch
    {
        Role.Anywhere => Anywhere(span),
        Role.TowardZero => span.NearestZero + (Anywhere(span) - span.NearestZero) * Shrinkage(),
        Role.Similar => SizeOfAnother() * Math.Exp(SimilarSizeLogDeviation * _random.NextNormal()),
        Role.PureNumber => Math.Exp(_random.NextNormal()),
        Role.Height => Math.Abs(Pick(_response.Values)) * Math.Exp(SimilarSizeLogDeviation * _random.NextNormal()),
        _ => _columns.Length > 0 ? Along(Pick(_columns), role) : double.NaN,
    };

    private double Along(ColumnSummary column, Role role) => role switch
    {
        Role.Place => column.Values[NotableRow()] + column.Spacing * (_random.NextUniform() - 0.5),
        Role.Width => Width(column),
        Role.Rate => 1 / Width(column),

        // Up to Nyquist's limit, in cycles or in radians, or as a period.
        Role.Frequency => _random.NextIndex(3) switch
        {
            0 => _random.NextUniform() / (2 * column.Spacing),
            1 => _random.NextUniform() * Math.PI / column.Spacing,
            _ => 2 * column.Spacing / _random.NextUniform(),
        },

        // A variance, or a coefficient in the denominator of a rational function.
        _ => Math.Pow(Width(column), Pick<double>([-3, -2, -2, 2])),
    };

    private double Anywhere(ValueSpan span) => span.Axis.Decode(span.Axis.Draw(_random.NextUniform()));

    private double Shrinkage() => Math.Pow(10, -MostDecadesTowardZero * Math.Pow(_random.NextUniform(), DecadesSkew));

    private double SizeOfAnother()
    {
        var gene = Pick(context.Free);
        return Math.Abs(context.Axes[gene].Decode(context.Best.Genes[gene]));
    }

    /// <summary>Even in its logarithm, from the rows' spacing to somewhat more than their span, or than their distance from 0.</summary>
    private double Width(ColumnSummary column)
    {
        var widest = WidestPerSpan * (_random.NextIndex(4) == 0 ? Math.Max(column.Span, column.Size) : column.Span);
        return column.Spacing * Math.Pow(widest / column.Spacing, _random.NextUniform());
    }

    /// <summary>Of a few rows, the one whose response lies farthest from the usual, since that is where peaks and dips are.</summary>
    private int NotableRow()
    {
        var values = _response.Values;
        var notable = _random.NextIndex(values.Length);
        for (var rivals = (int)Math.Pow(RowsInTournament, 2 * _random.NextUniform() - 1); rivals > 0; rivals--)
        {
            var rival = _random.NextIndex(values.Length);
            notable = Math.Abs(values[rival] - _response.Median) > Math.Abs(values[notable] - _response.Median) ? rival : notable;
        }

        return notable;
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.NextIndex(items.Count)];

    /// <param name="Size">The largest distance from 0.</param>
    /// <param name="Spacing">The usual gap between neighbouring values.</param>
    private sealed record ColumnSummary(double[] Values, double Median, double Span, double Size, double Spacing)
    {
        /// <summary>A longer table is judged by so many of its rows.</summary>
        private const int SampledRows = 4096;

        public static ColumnSummary Of(double[] values)
        {
            var stride = (values.Length + SampledRows - 1) / SampledRows;
            double[] sorted = [.. Enumerable.Range(0, values.Length / stride).Select(row => values[row * stride])];
            Array.Sort(sorted);
            double[] gaps = [.. sorted.Skip(1).Select((value, before) => value - sorted[before]).Where(gap => gap > 0)];
            Array.Sort(gaps);
            var spacing = gaps.Length > 0 ? gaps[gaps.Length / 2] / stride : 0;
            return new(values, sorted[sorted.Length / 2], sorted[^1] - sorted[0], Math.Max(-sorted[0], sorted[^1]), spacing);
        }
    }
}
