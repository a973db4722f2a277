using System.Globalization;
using MathNet.Numerics.Statistics;
using static TwinkleGa.Benchmarks.Problems.DesignSet;

namespace TwinkleGa.Benchmarks.SmallBudgets;

/// <summary>
/// Measured configurations in MOOT's format: a column whose name ends in + or - is a goal, one that ends in X is ignored, and the rest
/// are options. The first goal counts. A combination that was not measured gets the value of the nearest row.
/// </summary>
internal sealed class MeasuredTable
{
    private const int FewestOptions = 3;
    private const int MostOptions = 18;
    private const int MostRows = 100_000;
    private const double LeastShareMeasured = 0.005;

    // A table beyond any of these counts as large.
    private const int MostOptionsOfSmall = 16;
    private const int MostRowsOfSmall = 5000;
    private const double LeastShareOfSmall = 0.03;

    private readonly int[] _levels;
    private readonly bool[] _isText;
    private readonly (int[] Ranks, double Cost)[] _rows;

    private MeasuredTable(string name, string[][] lines)
    {
        Name = name;
        var goal = Array.FindIndex(lines[0], column => column[^1] is '+' or '-');
        var sign = lines[0][goal][^1] == '+' ? -1 : 1;
        var cells = lines[1..];
        var options = Enumerable.Range(0, lines[0].Length)
            .Where(column => lines[0][column][^1] is not ('+' or '-' or 'X'))
            .Select(column => (Column: column, Values: cells.Select(row => row[column]).Distinct().OrderBy(Number).ToList()))
            .Where(option => option.Values.Count > 1)
            .ToArray();
        _levels = Array.ConvertAll(options, option => option.Values.Count);
        _isText = Array.ConvertAll(options, option => double.IsNaN(Number(option.Values[0])));
        _rows =
        [
            .. cells.GroupBy(row => string.Join(',', options.Select(option => row[option.Column]))).Select(repeats => (
                Array.ConvertAll(options, option => option.Values.IndexOf(repeats.First()[option.Column])),
                sign * repeats.Average(row => Number(row[goal])))),
        ];
        Best = _rows.Min(row => row.Cost);
        Median = _rows.Select(row => row.Cost).Median();
        IsLarge = _levels.Length > MostOptionsOfSmall || cells.Length > MostRowsOfSmall || ShareMeasured < LeastShareOfSmall;
    }

    public string Name { get; }

    public bool IsLarge { get; }

    private double Best { get; }

    private double Median { get; }

    private double ShareMeasured => _levels.Aggregate((double)_rows.Length, (share, count) => share / count);

    /// <summary>The suitable tables of a folder, by name. Of several with the same shape, the first is taken.</summary>
    public static List<MeasuredTable> ReadAll(string folder) =>
    [
        .. Directory.GetFiles(folder, "*.csv").Order(StringComparer.Ordinal)
            .Select(path => (Name: Path.GetFileNameWithoutExtension(path), Lines: File.ReadLines(path).Take(MostRows + 2).ToArray()))
            .Where(file => file.Lines.Length is > 1 and <= MostRows + 1)
            .Select(file => new MeasuredTable(file.Name, Array.ConvertAll(file.Lines, Cells)))
            .Where(table => table._levels.Length is >= FewestOptions and <= MostOptions && table.Median > table.Best
                && table.ShareMeasured >= LeastShareMeasured)
            .DistinctBy(table => (table._rows.Length, string.Join(',', table._levels))),
    ];

    /// <param name="isOrdered">Whether an option of more than two numbers is an integer, its value's rank, and not a choice.</param>
    public SmallProblem ToProblem(bool isOrdered, bool isHeldOut)
    {
        var axes = _levels.Zip(_isText, (count, isText) =>
            isText ? OneOfTexts(count) : (isOrdered && count > 2 ? Whole(0, count - 1) : OneOf(count)));
        return new("Measured", isHeldOut, SmallProblem.Define(Name, Best, [.. axes], point => CostNear(point)));
    }

    /// <summary>In percent of the distance from the best row to the median.</summary>
    public double Regret(double cost) => 100 * (cost - Best) / (Median - Best);

    private static string[] Cells(string line) => line.Split(',', StringSplitOptions.TrimEntries);

    private static double Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private double CostNear(ReadOnlySpan<double> point)
    {
        var (least, nearest) = (double.PositiveInfinity, double.NaN);
        foreach (var (ranks, cost) in _rows)
        {
            var distance = 0.0;
            for (var option = 0; option < ranks.Length && distance < least; option++)
            {
                distance += Math.Abs(ranks[option] - point[option]) / (_levels[option] - 1);
            }

            (least, nearest) = distance < least ? (distance, cost) : (least, nearest);
        }

        return nearest;
    }
}
