using TwinkleGa.Core.Problems.Genes;
using TwinkleGa.Core.Randomness;

namespace TwinkleGa.Core.Search.Continuous.Fits;

/// <summary>
/// Draws a fit's parameters. Bounds are loose guesses, if there are any, but a parameter is nearly always a place, a width or a rate
/// along one of the data's columns, a height in the response, or a pure number. Each draw takes one such role at random.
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
    private const int NotableRows = 32;
    private const int RowsInTournament = 64;

    /// <summary>A place and a width must often be right together, so they are drawn more often.</summary>
    private static readonly Role[] Roles = [.. Enum.GetValues<Role>(), Role.Place, Role.Place, Role.Width, Role.Width];

    private readonly RandomSource _random = context.Random;
    private readonly ColumnSummary[] _columns =
    [
        .. data.Columns.Where((_, index) => !data.Texts.ContainsKey(data.ColumnNames[index]))
            .Select(ColumnSummary.Of).Where(column => column.Span > 0),
    ];
    private readonly int[] _notableRows = new int[NotableRows];
    private long _signsDrawn;

    private enum Role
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

    public void Redraw(Candidate point, int gene)
    {
        var axis = context.Axes[gene];
        var span = ValueSpan.Of(axis);
        for (var attempt = 0; attempt < Attempts && axis.Kind == GeneKind.Continuous; attempt++)
        {
            var role = Pick(Roles);
            var value = Draw(role, span);
            value = role == Role.Place ? value : DrawSign(span) * Math.Abs(value);
            if (value > span.Lower && value < span.Upper)
            {
                point.Genes[gene] = span.GeneFor(value);
                return;
            }
        }

        point.Genes[gene] = axis.Draw(_random.NextUniform());
    }

    /// <summary>Aims the next places at rows where a model is far off, since that is where it lacks a peak, a dip or a step.</summary>
    public void Aim(double[] residuals)
    {
        for (var slot = 0; slot < _notableRows.Length; slot++)
        {
            var notable = _random.NextIndex(residuals.Length);
            for (var rivals = (int)Math.Pow(RowsInTournament, _random.NextUniform()) - 1; rivals > 0; rivals--)
            {
                var rival = _random.NextIndex(residuals.Length);
                notable = Math.Abs(residuals[rival]) > Math.Abs(residuals[notable]) ? rival : notable;
            }

            _notableRows[slot] = notable;
        }
    }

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
        Role.Height => Math.Abs(Pick(data.Response)) * Math.Exp(SimilarSizeLogDeviation * _random.NextNormal()),
        _ => _columns.Length > 0 ? Along(Pick(_columns), role) : double.NaN,
    };

    private double Along(ColumnSummary column, Role role) => role switch
    {
        Role.Place => column.Values[Pick(_notableRows)] + column.Spacing * (_random.NextUniform() - 0.5),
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

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.NextIndex(items.Count)];

    /// <param name="Size">The largest distance from 0.</param>
    /// <param name="Spacing">The usual gap between neighbouring values.</param>
    private sealed record ColumnSummary(double[] Values, double Span, double Size, double Spacing)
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
            return new(values, sorted[^1] - sorted[0], Math.Max(-sorted[0], sorted[^1]), spacing);
        }
    }
}
