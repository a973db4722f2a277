using TwinkleGa.Data.Tables;

namespace TwinkleGa.Data.Columns;

/// <summary>Warns of numbers that are well formed, but probably do not mean what they say.</summary>
internal static class SuspectNumbers
{
    // 1 + 2 = 3 is no coincidence worth a warning.
    private const int FewestSummed = 5;

    private const double SecondsInDay = 86_400;

    /// <summary>What archives write in place of a missing value.</summary>
    private static readonly double[] MissingCodes = [-9.99, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, -999999];

    public static void Check(Table table, NumberColumn[] columns, double[][] numbers, Action<string> warn)
    {
        if (numbers[0].Length > FewestSummed && Array.TrueForAll(numbers, EndsInItsSum))
        {
            warn($"The last row of {table.Name} is the sum of those above it, in every used column. " +
                "If it is a row of totals, remove it: the fit takes it as data.");
        }

        foreach (var (column, values) in columns.Zip(numbers))
        {
            if (FindMissingCode(values) is { } code)
            {
                warn(Invariant.Text($"Column '{column.Name}' of {table.Name} holds {code}, far below its other values. " +
                    $"If that stands for a missing value, replace it with NA: the fit takes it as data."));
            }

            if (column.Possible.First() == Notation.ElapsedTime && PassesMidnight(values))
            {
                warn($"The times in column '{column.Name}' of {table.Name} seem to pass midnight, where their seconds start again " +
                    "from 0. Write the date in the same cell to keep them in order.");
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private static bool EndsInItsSum(double[] column)
    {
        var sum = 0.0;
        foreach (var value in column.AsSpan(..^1))
        {
            sum += value;
        }

        return Math.Abs(sum - column[^1]) < 1e-4 * Math.Abs(column[^1]);
    }

    [MethodImpl(Jit.Hot)]
    private static double? FindMissingCode(double[] column)
    {
        var least = double.PositiveInfinity;
        foreach (var value in column)
        {
            least = value < least ? value : least;
        }

        return MissingCodes.Contains(least) && IsFarBelowOthers(column, least) ? least : null;
    }

    private static bool IsFarBelowOthers(double[] column, double least) => column.All(value => value == least || value > least / 2);

    // The times rise, but for a rare fall of more than half a day.
    private static bool PassesMidnight(double[] seconds)
    {
        var falls = seconds.Zip(seconds.Skip(1), (before, after) => before - after).Where(fall => fall > 0).ToList();
        return falls.Count > 0 && seconds.Max() < SecondsInDay && falls.TrueForAll(fall => fall > SecondsInDay / 2);
    }
}
